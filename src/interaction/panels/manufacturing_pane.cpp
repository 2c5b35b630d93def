#include "interaction/panels/manufacturing_pane.hpp"

#include "base/files.hpp"
#include "interaction/panels/manufacturing_notes.hpp"
#include "interaction/panels/manufacturing_overlay.hpp"
#include "interaction/seat.hpp"
#include "manufacturing/analyst.hpp"
#include "manufacturing/report/sheet.hpp"
#include "scene/palette.hpp"

#include <future>

namespace trihedra {
namespace {

using namespace manufacturing;

class ManufacturingPane : public Pane {
public:
    ManufacturingPane(Seat& seat, const KernelProcess& process) : seat_(seat), process_(process) {}

    std::string title() const override { return "Making"; }

    Page page() override {
        Page page{Buttons{view_button("Off", {}), view_button("Features", Topic::features),
                          view_button("Volumes", Topic::machining)},
                  Buttons{view_button("Turning", Topic::turning), view_button("Moulding", Topic::moulding),
                          view_button("Tolerances", Topic::specifications)}};
        if (!topic_) {
            page.emplace_back(Paragraph{"Choose a view to see how the part would be made. It follows as you draw."});
            return page;
        }
        if (topic_ == Topic::moulding) {
            page.emplace_back(pull_buttons());
        } else if (topic_ == Topic::specifications) {
            add_specifying(page);
        }
        page.emplace_back(Buttons{export_button(is_exporting() ? "Exporting…" : "Export…")});
        add_findings(page);
        return page;
    }

    Buttons commands() override { return {export_button("Export manufacturing findings…")}; }

    void update() override {
        if (writing_.valid() && writing_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            seat_.notify(writing_.get());
        }
        if (!topic_ && !job_) {
            return;
        }
        ask_analyst();
        const bool settled = !analyst_->busy();
        if (const auto latest = analyst_->latest(); latest != findings_) {
            // The volumes on show stay until the next ones are ready, rather than blink.
            if (topic_ != Topic::machining || latest->machining || latest->finished || !chapter_) {
                findings_ = latest;
                refresh();
            }
        }
        if (job_ && settled) {
            write(*std::exchange(job_, std::nullopt));
        }
    }

    void decorate(Scene& scene) override {
        if (overlay_) {
            overlay_->show(seat_.part(), scene);
        }
    }

private:
    /// What a request was made from.
    struct Asked {
        std::shared_ptr<const std::vector<Feature>> features;
        std::shared_ptr<const Notes> notes;
        std::optional<Feature> open;
        Options options;
        bool operator==(const Asked&) const = default;
    };

    void ask_analyst() {
        const Snapshot& snapshot = seat_.snapshot();
        Asked now{snapshot.features, snapshot.notes};
        if (const auto open = snapshot.still.open_features.find(seat_.author());
            open != snapshot.still.open_features.end() && !job_) {
            now.open = open->second;
        }
        now.options = {.turning = job_ || topic_ == Topic::turning,
                       .moulding = job_ || topic_ == Topic::moulding,
                       .machining = job_ || topic_ <= Topic::machining,
                       .step = job_.has_value(),
                       .rules = rules_};
        if (now == asked_ && analyst_) {
            return;
        }
        Request request{*now.features, making_notes(*now.notes), now.options};
        if (now.open) {
            const int last = request.features.empty() ? 0 : request.features.back().id.number;
            request.features.emplace_back(*now.open).id = {std::max(now.open->id.number, last + 1)};
        }
        if (!analyst_) {
            analyst_.emplace([&seat = seat_] { seat.wake(); }, process_);
        }
        analyst_->submit(std::move(request));
        item_ = now.features == asked_.features && now.open == asked_.open && now.notes == asked_.notes ? item_
                                                                                                        : std::nullopt;
        asked_ = std::move(now);
    }

    void refresh() {
        chapter_ = topic_ && findings_ ? chapter_on(*topic_, *findings_) : std::nullopt;
        item_ = chapter_ && item_ < chapter_->items.size() ? item_ : std::nullopt;
        overlay_ = topic_ && findings_ ? std::optional(ManufacturingOverlay(*findings_, *topic_, item_)) : std::nullopt;
        seat_.wake();
    }

    Button view_button(std::string label, std::optional<Topic> topic) {
        return {std::move(label),
                [this, topic] {
                    topic_ = topic;
                    item_.reset();
                    refresh();
                },
                topic_ == topic};
    }

    Buttons pull_buttons() {
        Buttons buttons;
        const auto pull = [this](const Vec3& direction) {
            rules_.pull = direction;
            seat_.wake();
        };
        for (int axis = 0; axis < 3; ++axis) {
            buttons.push_back(
                {std::string("Pull ") + "XYZ"[axis], [=] { pull(Vec3::Unit(axis)); }, rules_.pull == Vec3::Unit(axis)});
        }
        buttons.push_back({"From face", [=, this] {
                               seat_.trace("Tap the face that the mould is pulled away from",
                                           [=](const std::vector<Spot>& spots) {
                                               pull(spots.empty() ? Vec3(Vec3::UnitZ()) : spots.front().normal);
                                           });
                           }});
        return buttons;
    }

    /// For the selected face, the machining feature that has it, the side of the stock that it is left of, or the
    /// stock.
    void add_specifying(Page& page) {
        const std::optional<Spot> spot = seat_.selected_spot();
        const std::string face = spot ? spot->face.text() : "";
        std::array<std::string, 3> targets{face,
                                           spot               ? "feature:" + face
                                           : seat_.selected() ? seat_.selected()->id->text()
                                                              : "",
                                           "stock"};
        for (const StockFace& side : findings_&& spot ? findings_->recognition.stock.faces : std::vector<StockFace>()) {
            if (std::ranges::any_of(side.faces,
                                    [&](std::size_t i) { return findings_->part.faces[i].name == spot->face; })) {
                targets[2] = "stock." + side.name;
            }
        }
        std::size_t scope = scope_;
        while (targets[scope].empty()) {
            ++scope;
        }
        Buttons scopes;
        for (const char* label : {"Face", "Feature", "Stock"}) {
            const std::size_t i = scopes.size();
            scopes.push_back({label, [this, i] { scope_ = i; }, scope == i, !targets[i].empty()});
        }
        page.insert(page.end(), {Heading{"On " + targets[scope]}, scopes});
        std::ranges::move(specifying_rows(seat_, targets[scope]), std::back_inserter(page));
        if (item_) {
            page.emplace_back(Buttons{{"Remove", [this, chosen = findings_->specifications[*item_]] {
                                           remove_specification(seat_, chosen);
                                       }}});
        }
    }

    void add_findings(Page& page) {
        if (findings_ && findings_->failure) {
            page.emplace_back(Paragraph{findings_->part.faces.empty() && seat_.part().faces.empty()
                                            ? "Draw a solid first."
                                            : "This is not complete: " + findings_->failure->message() + "."});
        }
        if (!chapter_) {
            if (!analyst_ || analyst_->busy()) {
                page.emplace_back(Paragraph{"Working…"});
            }
            return;
        }
        page.emplace_back(Heading{chapter_->title});
        for (const std::string& sentence : chapter_->summary) {
            page.emplace_back(Paragraph{sentence});
        }
        for (std::size_t i = 0; i < chapter_->items.size(); ++i) {
            const Item& item = chapter_->items[i];
            page.emplace_back(Entry{std::to_string(i + 1) + "  " + item.title(), item.detail(),
                                    [this, i] {
                                        item_ = item_ == i ? std::nullopt : std::optional(i);
                                        refresh();
                                    },
                                    item_ == i,
                                    item.colour ? std::optional(palette::rgb(*item.colour)) : std::nullopt});
        }
    }

    bool is_exporting() const { return job_ || writing_.valid(); }

    Button export_button(std::string label) {
        return {std::move(label), [this] { ask_for_file(); }, false, !seat_.part().faces.empty() && !is_exporting()};
    }

    void ask_for_file() {
        seat_.prompt = FileQuestion{"Export how it would be made",
                                    {{"Sheet with pictures", {".html"}},
                                     {"Table", {".csv"}},
                                     {"Removal volumes", {".volumes.step", ".step", ".stp"}}},
                                    true,
                                    [this](const std::filesystem::path& path, const FileType&) {
                                        job_ = path;
                                        seat_.wake();
                                    }};
    }

    /// Pictures take too long for the thread that draws.
    void write(const std::filesystem::path& path) {
        const std::filesystem::path& document = seat_.status().file;
        const std::string name = (seat_.status().file_is_named ? document : path).stem().string();
        writing_ = std::async(std::launch::async, [path, name, findings = analyst_->latest()] {
            const Result<> written = write_findings(path, *findings, name, Topic::machining);
            return written ? "Wrote " + path.string() : written.error().message();
        });
    }

    Seat& seat_;
    KernelProcess process_;
    std::optional<Topic> topic_;
    std::optional<std::size_t> item_;
    std::size_t scope_ = 0;
    MouldingRules rules_;

    Asked asked_;
    std::shared_ptr<const Findings> findings_;
    std::optional<Chapter> chapter_;
    std::optional<ManufacturingOverlay> overlay_;
    std::optional<std::filesystem::path> job_; ///< an export that waits for finished findings
    std::future<std::string> writing_;
    std::optional<Analyst> analyst_;
};

} // namespace

std::unique_ptr<Pane> make_making_pane(Seat& seat, const KernelProcess& process) {
    return std::make_unique<ManufacturingPane>(seat, process);
}

} // namespace trihedra
