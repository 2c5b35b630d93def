#include "base/text.hpp"

#include "support/catch.hpp"
#include "support/encodings.hpp"

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("every Unicode encoding decodes to the same text") {
    const std::string text = "{Zoë 部品 🔩}";
    for (const std::string& file : in_every_encoding(text)) {
        CHECK(decode_text(file, "f").value() == text);
    }
}

TEST_CASE("a blank file is empty in every encoding") {
    for (const std::string& file : in_every_encoding(GENERATE("", " \r\n"))) {
        CHECK(decode_text(file, "f").error().message() == "f: the file is empty");
    }
}

TEST_CASE("half a surrogate pair is refused") {
    CHECK(decode_text(bytes_of(std::u16string{u'a', 0xd83d, u'b'}, false), "f").error().message() ==
          "f: not valid UTF-16 text; save it as UTF-8");
}

TEST_CASE("a name keeps its characters, and loses only what is not text") {
    const auto printable = [](std::string_view name) { return to_utf8(printable_characters(name)); };
    CHECK(printable("Zoë 部品 🔩") == "Zoë 部品 🔩");
    CHECK(printable("a\tb\n") == "a b ");
    CHECK(printable("Zo\xeb!!") == "Zo\ufffd!!");
    CHECK(printable("cut \xf0") == "cut \ufffd");
    CHECK(printable("overlong \xc0\xbc") == "overlong \ufffd");
    CHECK(printable("surrogate \xed\xa0\x80") == "surrogate \ufffd");
}
