#pragma once

#include "geometry/curve.hpp"

namespace trihedra::strokes {

/// A curve with the ways in which it can change and keep its kind. They are scaled and combined so that the length of
/// a vector of changes says how much the curve moves, whatever its kind; the least change is then the shortest vector.
class FlexibleCurve {
public:
    /// The curve lies in a drawing of about unit extent.
    explicit FlexibleCurve(Curve drawn);

    using Changes = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, 7, 1>;

    Eigen::Index freedoms() const { return modes_.cols(); }
    double size() const { return size_; }
    Curve changed(const Changes& changes) const;

    /// Whether a changed curve is well formed, and still plainly the one that was drawn.
    bool resembles(const Curve& changed) const;

private:
    Curve drawn_;
    double size_;
    Eigen::MatrixXd modes_; ///< takes changes to offsets of the curve's own parameters
};

} // namespace trihedra::strokes
