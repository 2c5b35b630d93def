#include "document/document.hpp"

#include "support/catch.hpp"

using namespace trihedra;

namespace {

FeatureId insert(Document& document, const std::string& author) {
    const FeatureId id = document.take_id();
    document.perform(author, InsertFeature{{{id, "block", Box{1, 1, 1}}}});
    return id;
}

std::string ids(const Document& document) {
    std::string text;
    for (const Feature& feature : document.features()) {
        text += feature.id.text();
    }
    return text;
}

} // namespace

TEST_CASE("an author undoes only their own commands, and redo puts a feature back in its place") {
    Document document;
    insert(document, "left");
    insert(document, "right");
    CHECK(document.undo("left"));
    CHECK_FALSE(document.undo("left"));
    CHECK(ids(document) == "f2");
    insert(document, "right");
    CHECK(document.redo("left"));
    CHECK(ids(document) == "f1f2f3");
}

TEST_CASE("a new command ends the chance to redo") {
    Document document;
    insert(document, "");
    document.undo("");
    insert(document, "");
    CHECK_FALSE(document.redo(""));
    CHECK(ids(document) == "f2");
}

TEST_CASE("a withdrawn feature leaves no step to undo") {
    Document document;
    document.withdraw("", insert(document, ""));
    CHECK(ids(document).empty());
    CHECK_FALSE(document.can_undo(""));
}

TEST_CASE("undo passes over a feature that someone else has removed") {
    Document document;
    insert(document, "left");
    document.perform("right", RemoveFeature{insert(document, "left")});
    CHECK(document.undo("left"));
    CHECK(ids(document).empty());
}
