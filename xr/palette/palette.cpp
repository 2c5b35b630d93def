#include "xr/palette/palette.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

// In metres.
constexpr float above_hand = 0.03F;
constexpr float least_distance = 0.25F;
constexpr float poke_depth = 0.03F;
/// Where it floats with no hand to carry it, from the head: x is towards the off side.
constexpr glm::vec3 floating_at{0.16F, -0.22F, -0.48F};

/// Work that takes fewer frames is not worth a word.
constexpr int frames_before_progress = 30;

} // namespace

Palette::Palette(Seat& seat, Room& room)
    : seat_(seat),
      own_tabs_(make_tabs(seat, room, [this](Action action) { show_sheet(make_action_form(seat_, action)); })) {
    for (const auto* panes : {&std::as_const(own_tabs_), &seat.panes()}) {
        for (const std::unique_ptr<Pane>& pane : *panes) {
            if (!pane->title().empty()) {
                tabs_.push_back(pane.get());
            }
        }
    }
}

void Palette::open() {
    open_ = true;
    opened_for_a_prompt_ = false;
}

void Palette::close() {
    open_ = false;
    pose_.reset();
    pointed_at_.reset();
    sheets_.clear();
    layout_ = {};
}

void Palette::show_sheet(std::unique_ptr<Sheet> sheet) {
    opened_for_a_prompt_ = !std::exchange(open_, true) || opened_for_a_prompt_;
    sheets_.push_back(std::move(sheet));
    page_ = 0;
}

void Palette::update(const Pose& head, const std::optional<Pose>& hand, Handedness side) {
    std::ranges::for_each(own_tabs_, &Pane::update);
    if (std::erase_if(sheets_, [](const auto& sheet) { return sheet->finished; }) > 0) {
        page_ = 0;
    }
    if (std::optional<Prompt> prompt = std::exchange(seat_.prompt, std::nullopt)) {
        auto* question = std::get_if<Question>(&*prompt);
        show_sheet(question ? make_keypad(std::move(*question))
                            : make_file_chooser(seat_, std::get<FileQuestion>(std::move(*prompt))));
    }
    if (opened_for_a_prompt_ && sheets_.empty()) {
        close();
    }
    if (!open_) {
        return;
    }
    std::ranges::for_each(sheets_, &Pane::update);
    busy_frames_ = seat_.workspace().progress() ? busy_frames_ + 1 : 0;
    layout_ = lay_out(contents());
    page_ = std::min(page_, layout_.pages - 1);

    if (hand || !pose_) {
        const glm::vec3 foot = hand ? hand->position + above_hand * room_up
                                    : head * (floating_at * glm::vec3(side == Handedness::left ? -1 : 1, 1, 1));
        const float distance = std::max(glm::distance(foot, head.position), least_distance);
        // Its middle faces the eyes squarely, so its foot is half its height's angle off that line.
        const float half_angle = std::atan(palette_height / 2 * radians_per_point);
        metres_per_point_ = distance * std::cos(half_angle) * radians_per_point;
        const glm::vec3 sight = foot - head.position;
        const glm::quat level = glm::angleAxis(std::atan2(-sight.x, -sight.z), room_up);
        const float pitch = std::atan2(sight.y, std::hypot(sight.x, sight.z)) + half_angle;
        pose_ = {foot, level * glm::angleAxis(pitch, glm::vec3(1, 0, 0))};
    }
}

PaletteContents Palette::contents() {
    PaletteContents contents{.page = page_, .turn = [this](int by) { turn_page(by); }};
    if (sheets_.empty()) {
        Buttons tabs;
        for (std::size_t i = 0; i < tabs_.size(); ++i) {
            tabs.push_back({tabs_[i]->title(),
                            [this, i] {
                                tab_ = i;
                                page_ = 0;
                            },
                            i == tab_});
        }
        contents.head = {std::move(tabs)};
        contents.body = tabs_[tab_]->page();
    } else {
        Sheet& sheet = *sheets_.back();
        contents.head = {Entry{"←  " + sheet.title(), "", [&sheet] { sheet.finished = true; }}};
        contents.body = sheet.page();
    }
    contents.remark = !seat_.notice().empty() ? seat_.notice() : sheets_.empty() ? seat_.hint() : "";
    if (busy_frames_ > frames_before_progress) {
        contents.remark = "Working… " + number_text(100 * seat_.workspace().progress().value_or(1), 0) + "%";
        contents.remark_button = {"Cancel", [this] { seat_.workspace().cancel(seat_.author()); }};
    }
    return contents;
}

bool Palette::point(const std::optional<Pose>& tip) {
    pointed_at_.reset();
    if (open_ && pose_ && tip) {
        const Pose local = pose_->inverse() * *tip;
        const glm::vec3 direction = local.orientation * glm::vec3(0, 0, -1);
        if (direction.z < 0 && local.position.z > -poke_depth) {
            const glm::vec2 at = (local.position - direction * (local.position.z / direction.z)) / metres_per_point_;
            if (std::abs(at.x) <= palette_width / 2 && at.y >= 0 && at.y <= palette_height) {
                pointed_at_ = at;
            }
        }
    }
    return is_pointed_at();
}

glm::vec3 Palette::pointed_at() const {
    return *pose_ * glm::vec3(*pointed_at_ * metres_per_point_, 0);
}

const Target* Palette::target() const {
    // The gaps between keys count too, so that no press is lost between two.
    constexpr float slack = 2;
    const auto found = std::ranges::find_if(layout_.targets, [&](const Target& it) {
        const glm::vec4 box = layout_.tiles[it.tile].box + glm::vec4(-slack, -slack, slack, slack);
        return pointed_at_ && pointed_at_->x >= box.x && pointed_at_->x <= box.z && pointed_at_->y >= box.y &&
               pointed_at_->y <= box.w;
    });
    return found == layout_.targets.end() ? nullptr : &*found;
}

bool Palette::press() {
    const Target* pressed = target();
    if (pressed) {
        seat_.notify({});
        pressed->press();
    }
    return pressed != nullptr;
}

void Palette::turn_page(int by) {
    page_ = std::clamp(page_ + by, 0, layout_.pages - 1);
}

Panel Palette::panel(const Placement& placement) const {
    const Pose pose = placement.to_model(*pose_);
    const float point = metres_per_point_ * placement.mm_per_metre;
    Panel panel{pose.position, pose.orientation * glm::vec3(point, 0, 0), pose.orientation * glm::vec3(0, point, 0),
                layout_.tiles};
    if (const Target* pointed = target()) {
        panel.tiles[pointed->tile].fill = lit(panel.tiles[pointed->tile].fill);
    }
    return panel;
}

} // namespace trihedra::xr
