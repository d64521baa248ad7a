/* The names of the CSV columns that hold a panel's fields and bars. */
#ifndef ANALYSER_REPORT_FIELD_COLUMNS_H
#define ANALYSER_REPORT_FIELD_COLUMNS_H

#include "analyser/panel/stored_panel.h"

/* First one for each value and then one for each text. None has the name of another column. */
struct field_columns {
    size_t count;
    char names[2 * (HT162X_MAX_CHARACTERS + PANEL_MAX_BARS)]
              [PANEL_NAME_SIZE + sizeof "_text_4294967295"];
};

void field_columns_name(struct field_columns *columns, const ht162x_panel *panel);

#endif
