#include "xr/bindings.hpp"

namespace trihedra::xr {

// Both hands do the same wherever they can, so that there is no handedness to set.
const std::vector<Profile>& profiles() {
    using enum Control;
    static const std::vector<Profile> all{
        {"oculus/touch_controller",
         {{tip, "aim/pose"},
          {draw, "trigger/value"},
          {grab, "squeeze/value"},
          {confirm, "a/click", Side::right},
          {confirm, "x/click", Side::left},
          {undo, "b/click", Side::right},
          {undo, "y/click", Side::left},
          {stick, "thumbstick"}},
         "Trigger: draw · Grip: move · A: confirm\nStick left: undo · Right: redo · Up, down: other readings"},
        {"valve/index_controller",
         {{tip, "aim/pose"},
          {draw, "trigger/value"},
          {grab, "squeeze/force"}, // its value is already 1 in a hand that merely holds the controller
          {confirm, "a/click"},
          {undo, "b/click"},
          {stick, "thumbstick"}},
         "Trigger: draw · Squeeze: move · A: confirm\nStick left: undo · Right: redo · Up, down: other readings"},
        {"htc/vive_controller",
         {{tip, "aim/pose"},
          {draw, "trigger/value"},
          {grab, "squeeze/click"},
          {confirm, "menu/click"},
          {pad_click, "trackpad/click"},
          {pad, "trackpad"}},
         "Trigger: draw · Grip: move · Menu: confirm\nPad left: undo · Right: redo · Up, down: other readings"},
        {"microsoft/motion_controller",
         {{tip, "aim/pose"},
          {draw, "trigger/value"},
          {grab, "squeeze/click"},
          {confirm, "menu/click"},
          {pad_click, "trackpad/click"},
          {pad, "trackpad"},
          {stick, "thumbstick"}},
         "Trigger: draw · Grip: move · Menu: confirm\nStick left: undo · Right: redo · Up, down: other readings"},
        {"khr/simple_controller",
         {{tip, "aim/pose"}, {draw, "select/click"}, {shift, "menu/click"}},
         "Select: draw · Hold Menu: move\nMenu: left undo, right confirm\nMenu + Select: left redo, right next "
         "reading"},
    };
    return all;
}

} // namespace trihedra::xr
