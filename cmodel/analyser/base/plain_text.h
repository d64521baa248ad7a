#ifndef ANALYSER_BASE_PLAIN_TEXT_H
#define ANALYSER_BASE_PLAIN_TEXT_H

/* Replaces control characters and invalid UTF-8 with '?', in place, so that text from a file
 * cannot steer a terminal or spoil JSON and XML. */
void make_plain_text(char *text);

#endif
