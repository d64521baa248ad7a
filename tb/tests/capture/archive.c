#include "tests/capture/archive.h"

#include <stdbool.h>
#include <stdlib.h>
#include <zip.h>

static void require(bool condition)
{
    if (!condition)
        abort();
}

struct bytes archive_packed(const struct member *members, int method)
{
    enum { QUICKEST = 1 };
    zip_source_t *store = zip_source_buffer_create(NULL, 0, 0, NULL);
    require(store);
    zip_t *zip = zip_open_from_source(store, ZIP_TRUNCATE, NULL);
    require(zip);
    zip_source_keep(store);
    for (; members->name; members++) {
        zip_source_t *content = zip_source_buffer(zip, members->data, members->size, 0);
        require(content);
        zip_int64_t index = zip_file_add(zip, members->name, content, 0);
        require(zip_set_file_compression(zip, (zip_uint64_t)index, method, QUICKEST) == 0);
    }
    zip_stat_t status;
    require(zip_close(zip) == 0 && zip_source_stat(store, &status) == 0);
    struct bytes bytes = {malloc(status.size), status.size};
    require(bytes.data && zip_source_open(store) == 0 &&
            zip_source_read(store, bytes.data, bytes.size) == (zip_int64_t)bytes.size);
    zip_source_close(store);
    zip_source_free(store);
    return bytes;
}

struct bytes archive_of(const struct member *members)
{
    return archive_packed(members, ZIP_CM_DEFLATE);
}
