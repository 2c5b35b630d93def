#pragma once

#include "modeling/incremental/survey.hpp"

namespace trihedra {

/// A part with the features that are far from a change set aside, so that the change costs what it would without them.
///
/// An island is a group of faces that joins the rest only along holes in flat faces, as a boss, a pocket or a through
/// hole does. With those holes filled, what is left is a valid solid that is the same as the part within reach.
class Islands {
public:
    /// Nothing if there is nothing to set aside, or if the rest might not be a solid.
    static std::optional<Islands> outside(const Body& part, const Bounds& reach);

    const Body& mainland() const { return mainland_; }

    /// Whether a change within the box leaves them alone.
    bool are_clear_of(const Bounds& box) const;

    /// The mainland after a change, with the islands back on it. Nothing if one has no place there.
    std::optional<Body> put_back(const Body& changed) const;

private:
    struct Shore {
        Loop loop;
        std::shared_ptr<const SurveyedFace> host; ///< as it was
    };

    Body part_;
    Body mainland_;
    SurveyedFaces faces_;
    std::vector<Shore> shores_;
};

} // namespace trihedra
