#include "desktop/panels/recovery_bar.hpp"

#include <QDateTime>
#include <QFileInfo>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace trihedra {

RecoveryBar::RecoveryBar(const std::function<void(const std::filesystem::path&)>& recover) : text_(new QLabel) {
    setObjectName("recovery");
    auto& layout = *new QHBoxLayout(this);
    layout.addWidget(text_, 1);
    const auto add_button = [&](const QString& label, std::function<void()> act) {
        auto* button = new QPushButton(label);
        button->setFocusPolicy(Qt::NoFocus);
        connect(button, &QPushButton::clicked, this, std::move(act));
        layout.addWidget(button);
    };
    add_button("&Recover", [this, recover] {
        recover(files_.front());
        hide();
    });
    add_button("Delete it", [this] {
        std::error_code ignored;
        std::filesystem::remove(files_.front(), ignored);
        offer({files_.begin() + 1, files_.end()});
    });
    add_button("Later", [this] { offer({files_.begin() + 1, files_.end()}); });
    hide();
}

void RecoveryBar::offer(std::vector<std::filesystem::path> files) {
    files_ = std::move(files);
    setVisible(!files_.empty());
    if (!files_.empty()) {
        text_->setText("There is unsaved work from " +
                       QFileInfo(files_.front()).lastModified().toString("d MMMM, hh:mm") + ".");
    }
}

} // namespace trihedra
