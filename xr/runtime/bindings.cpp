#include "xr/runtime/bindings.hpp"

namespace trihedra::xr {

// Both hands are bound alike: which of them leads is decided later.
const std::vector<Profile>& profiles() {
    using enum Control;
    static const std::vector<Profile> all{
        {"oculus/touch_controller",
         {{aim, "aim/pose"},
          {draw, "trigger/value"},
          {grab, "squeeze/value"},
          {confirm, "a/click", Handedness::right},
          {confirm, "x/click", Handedness::left},
          {undo, "b/click", Handedness::right},
          {undo, "y/click", Handedness::left},
          {stick, "thumbstick"},
          {stick_click, "thumbstick/click"}},
         "Trigger: draw · Other trigger: palette\nGrip: move · A: confirm\nStick left: undo · Right: redo · Up, down: "
         "other readings"},
        {"valve/index_controller",
         {{aim, "aim/pose"},
          {draw, "trigger/value"},
          {grab, "squeeze/force"}, // its value is already 1 in a hand that merely holds the controller
          {confirm, "a/click"},
          {undo, "b/click"},
          {stick, "thumbstick"},
          {stick_click, "thumbstick/click"}},
         "Trigger: draw · Other trigger: palette\nSqueeze: move · A: confirm\nStick left: undo · Right: redo · Up, "
         "down: other readings"},
        {"htc/vive_controller",
         {{aim, "aim/pose"},
          {draw, "trigger/value"},
          {grab, "squeeze/click"},
          {confirm, "menu/click"},
          {pad_click, "trackpad/click"},
          {pad, "trackpad"}},
         "Trigger: draw · Other trigger: palette\nGrip: move · Menu: confirm\nPad left: undo · Right: redo · Up, down: "
         "other readings"},
        {"microsoft/motion_controller",
         {{aim, "aim/pose"},
          {draw, "trigger/value"},
          {grab, "squeeze/click"},
          {confirm, "menu/click"},
          {pad_click, "trackpad/click"},
          {pad, "trackpad"},
          {stick, "thumbstick"},
          {stick_click, "thumbstick/click"}},
         "Trigger: draw · Other trigger: palette\nGrip: move · Menu: confirm\nStick left: undo · Right: redo · Up, "
         "down: other readings"},
        {"khr/simple_controller",
         {{aim, "aim/pose"}, {draw, "select/click"}, {shift, "menu/click"}},
         "Select: draw · Other select: palette\nMenu: confirm · Other menu: undo · Hold and move: grab"},
        {"logitech/mx_ink_stylus_logitech",
         {{aim, "aim/pose"},
          {nib, "tip_logitech/pose"},
          {draw, "tip_logitech/force"},
          {draw, "cluster_middle_logitech/force"},
          {grab, "cluster_front_logitech/click"},
          {shift, "cluster_back_logitech/click"}},
         "Tip or middle button: draw · Front: move\nBack: confirm · Hold back: palette",
         Implement::stylus,
         "XR_LOGITECH_mx_ink_stylus_interaction"},
        {"ext/hand_interaction_ext",
         {{aim, "aim/pose"}, {nib, "pinch_ext/pose"}, {draw, "pinch_ext/value"}, {grab, "grasp_ext/value"}},
         "Pinch: draw · Other hand's pinch: palette · Fist: move",
         Implement::bare_hand,
         "XR_EXT_hand_interaction"},
    };
    return all;
}

} // namespace trihedra::xr
