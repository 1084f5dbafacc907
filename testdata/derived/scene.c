#include "scene.h"

void p31_program(p31_view *view) {
    scene_build(view, p31_param_text(view, "script"));
}
