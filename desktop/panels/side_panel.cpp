#include "desktop/panels/side_panel.hpp"

#include "desktop/panels/feature_tree.hpp"
#include "desktop/panels/page_view.hpp"
#include "desktop/theme.hpp"
#include "interaction/controls.hpp"
#include "interaction/panels/warnings.hpp"
#include "scene/palette.hpp"

#include <QBoxLayout>
#include <QScrollArea>
#include <QTabBar>
#include <QTabWidget>

namespace trihedra {
namespace {

constexpr int panel_width = 320;
constexpr int margin = 10;
/// More would crowd out the features.
constexpr std::size_t most_warnings = 4;

std::string totals_of(const Status& status, Unit unit) {
    const Vec3 size = status.part_bounds.sizes() / millimetres_in(unit);
    const double cube = std::pow(unit == Unit::inch ? millimetres_in(unit) : 10, 3);
    return QString("%1 × %2 × %3 %4  ·  %5 %6")
        .arg(size.x(), 0, 'g', 5)
        .arg(size.y(), 0, 'g', 5)
        .arg(size.z(), 0, 'g', 5)
        .arg(symbol_of(unit))
        .arg(status.volume / cube, 0, 'g', 5)
        .arg(unit == Unit::inch ? "in³" : "cm³")
        .toStdString();
}

} // namespace

SidePanel::SidePanel(Seat& seat, const std::function<void()>& on_change)
    : seat_(seat), tabs_(new QTabWidget), tree_(new FeatureTree(seat, on_change)), summary_(new PageView(on_change)) {
    setObjectName("panel");
    setFixedWidth(panel_width);
    auto& layout = *new QVBoxLayout(this);
    layout.setContentsMargins(margin, 2, margin, margin);
    layout.addWidget(tabs_);
    tabs_->setFocusPolicy(Qt::NoFocus);
    tabs_->tabBar()->setFocusPolicy(Qt::NoFocus);

    auto* features = new QWidget;
    auto& column = *new QVBoxLayout(features);
    column.setContentsMargins(0, margin / 2, 0, 0);
    column.addWidget(tree_, 1);
    column.addWidget(summary_);
    tabs_->addTab(features, "Features");
    for (const std::unique_ptr<Pane>& pane : seat.panes()) {
        auto* scroller = new QScrollArea;
        scroller->setWidget(panes_.emplace_back(new PageView(on_change)));
        scroller->setWidgetResizable(true);
        scroller->setFocusPolicy(Qt::NoFocus);
        scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        panes_.back()->layout()->setContentsMargins(0, margin, 0, 0);
        tabs_->setTabVisible(tabs_->addTab(scroller, to_caption(pane->title())), !pane->title().empty());
    }
    connect(tabs_, &QTabWidget::currentChanged, this, on_change);
}

void SidePanel::show_pane(const Pane& pane) {
    const auto& panes = seat_.panes();
    tabs_->setCurrentIndex(
        1 + static_cast<int>(std::ranges::find(panes, &pane, &std::unique_ptr<Pane>::get) - panes.begin()));
}

void SidePanel::refresh() {
    if (const int pane = tabs_->currentIndex() - 1; pane >= 0) {
        panes_.at(pane)->show_page(seat_.panes().at(pane)->page());
    } else {
        tree_->refresh();
        summary_->show_page(summary());
    }
}

Page SidePanel::summary() const {
    const Status& status = seat_.status();
    const Unit unit = seat_.preferences().unit;
    Page page;
    if (const FeatureSummary* feature = seat_.selected(); feature && !feature->failure.empty()) {
        page = {Heading{feature->id->text() + " is not built"}, Paragraph{feature->failure}};
    } else if (!status.readings.empty() && !feature) {
        page.emplace_back(Heading{"Readings"});
        for (std::size_t i = 0; i < status.readings.size(); ++i) {
            const FeatureSummary& reading = status.readings[i];
            page.emplace_back(Entry{reading.title, reading.dimensions_in(unit), [this, i] { choose_reading(seat_, i); },
                                    i == status.reading, reading.cuts ? palette::cut : palette::add});
        }
        page.emplace_back(Paragraph{status.why});
    }
    std::ranges::copy(warnings_page(status, most_warnings), std::back_inserter(page));
    if (seat_.teaching()) {
        page.insert(page.end(), {Heading{"First lesson"}, Paragraph{seat_.hint()},
                                 Buttons{{"Skip the lesson", lesson_button(seat_).press}}});
    } else if (!status.part_bounds.isEmpty()) {
        page.emplace_back(Heading{totals_of(status, unit)});
    }
    return page;
}

} // namespace trihedra
