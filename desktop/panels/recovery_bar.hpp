#pragma once

#include <QFrame>

#include <filesystem>
#include <functional>
#include <vector>

class QLabel;

namespace trihedra {

/// Offers back, one file at a time, the work that earlier runs left unsaved. It is hidden while there is none.
class RecoveryBar : public QFrame {
public:
    explicit RecoveryBar(const std::function<void(const std::filesystem::path&)>& recover);

    /// The first is offered first.
    void offer(std::vector<std::filesystem::path> files);

private:
    QLabel* text_;
    std::vector<std::filesystem::path> files_;
};

} // namespace trihedra
