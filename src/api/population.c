/* A view as a population, and back. */
#include "native/population.h"
#include "api/view.h"

p31_status p31_view_to_model(p31_model **model, p31_view *view, const p31_schema *schema, p31_error *error) {
    *model = NULL;
    p31_status status = p31_view_finish(view, error);
    return status == P31_OK ? p31_part_to_model(model, p31_view_part(view), schema, error) : status;
}

p31_status p31_view_from_model(p31_view **view, const p31_model *model, p31_error *error) {
    p31_part *part;
    *view = NULL;
    p31_status status = p31_part_from_model(&part, model, error);
    return status == P31_OK ? p31_view_from_part(view, part, error) : status;
}
