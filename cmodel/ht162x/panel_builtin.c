#include "ht162x/panel.h"

#include "names.h"
#include "panel_maps.h"

#define COUNT(array) (sizeof(array) / sizeof(array)[0])

const ht162x_panel *ht162x_panel_at(size_t index)
{
    return index < COUNT(panels) ? &panels[index] : NULL;
}

const ht162x_panel *ht162x_panel_find(const char *name)
{
    for (size_t i = 0; name && i < COUNT(panels); i++)
        if (is_same_name(panels[i].name, name))
            return &panels[i];
    return NULL;
}
