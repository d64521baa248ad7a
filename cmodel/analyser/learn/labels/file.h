/* Labels beside a capture: a time and a text on each line, such as `1.5s = 12.5`. */
#ifndef ANALYSER_LEARN_LABELS_FILE_H
#define ANALYSER_LEARN_LABELS_FILE_H

#include "analyser/learn/labels/labels.h"

/* Whether it has whole RAM images in place of times, and so is for ram_image_next. */
bool label_file_has_images(const struct input *input);
bool label_file_read(struct input *input, struct label_set *set, struct error *error);
/* Gives each label the picture that was showing at its time. `name` is that of the label file,
 * and the capture ends at `end_ns`. Its last picture is taken to stay for a while after that. */
bool label_file_pick_pictures(struct label_set *set, const char *name,
                              const struct picture_set *pictures, uint64_t end_ns,
                              struct error *error);

#endif
