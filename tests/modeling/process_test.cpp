#include "exchange/translator.hpp"
#include "modeling/kernel.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <thread>

using namespace trihedra;

namespace {

Feature layer(int id, const std::string& name = "") {
    return {{id}, name, Box{10, 10, 1}, Operation::add, {{0, 0, id - 1.0}}};
}

std::shared_ptr<const BuiltPart> build(Kernel& kernel, std::vector<Feature> features) {
    kernel.submit(std::move(features));
    return kernel.wait();
}

void wait_for_file(const std::filesystem::path& path) {
    for (int tries = 0; tries < 6000 && !std::filesystem::exists(path); ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    REQUIRE(std::filesystem::exists(path));
}

} // namespace

TEST_CASE("a kernel process builds what a kernel thread builds") {
    const std::vector<Feature> features{
        layer(1), {{2}, "", Cylinder{4, 9}, Operation::add, {{5, 5, 1}}}, {{3}, "", Sphere{99}, Operation::cut}};
    Kernel near(step_translator);
    Kernel far(step_translator, {}, {{FAULTY_KERNEL}});
    const auto expected = build(near, features);
    const auto part = build(far, features);
    CHECK(part->volume == Approx(expected->volume));
    CHECK(part->features.at(2).failure.value().message() == expected->features[2].failure->message());
    REQUIRE(part->edges.size() == expected->edges.size());
    CHECK(part->name_of(part->edges.back()) == expected->name_of(expected->edges.back()));
    CHECK(part->faces.back().triangles.corners == expected->faces.back().triangles.corners);
}

TEST_CASE("a feature on which the kernel crashes or hangs is marked, and building goes on") {
    const std::string fault = GENERATE("crash", "hang");
    Kernel kernel(step_translator, {}, {{FAULTY_KERNEL}, std::chrono::seconds(3)});
    const auto part = build(kernel, {layer(1), layer(2, fault), layer(3)});
    CHECK(part->features.at(1).failure.value().cause ==
          (fault == "hang" ? "the kernel hung while building it" : "the kernel crashed while building it"));
    CHECK(part->volume == Approx(200));
    CHECK(build(kernel, {layer(1), layer(2, fault), layer(3), layer(4)})->volume == Approx(300));
    CHECK(kernel.to_step("part").get().value().starts_with("ISO-10303-21"));
    CHECK(build(kernel, {layer(1), layer(2), layer(3)})->solids == 1);
}

TEST_CASE("a newer request does not wait for a kernel that hangs") {
    Kernel kernel(step_translator, {}, {{FAULTY_KERNEL}, std::chrono::hours(1)});
    kernel.submit({layer(1), layer(2, "hang")});
    CHECK(kernel.to_step("").wait_for(std::chrono::milliseconds(300)) == std::future_status::timeout);
    CHECK(build(kernel, {layer(1)})->volume == Approx(100));
}

TEST_CASE("a kernel that cannot be started marks every feature") {
    Kernel kernel(step_translator, {}, {{"/nowhere/kernel"}});
    const auto part = build(kernel, {layer(1)});
    CHECK_FALSE(part->valid);
    CHECK(part->features.at(0).failure.value().cause == "the kernel does not run");
}

TEST_CASE("a part that was anticipated does not show until it is submitted, and is not built again") {
    const testing::Scratch scratch;
    Kernel kernel(step_translator, {}, {{FAULTY_KERNEL}});
    const auto first = build(kernel, {layer(1)});
    const std::filesystem::path tally = scratch / "tally";
    const std::vector<Feature> next{layer(1), layer(2, "tally " + tally.string())};
    kernel.anticipate(next);
    wait_for_file(tally);
    CHECK_FALSE(kernel.busy());
    CHECK(kernel.latest() == first);
    CHECK(build(kernel, next)->volume == Approx(200));
    CHECK(std::filesystem::file_size(tally) == 1);
}

TEST_CASE("a wrong guess is not exported, and is given up even if it hangs") {
    const testing::Scratch scratch;
    Kernel kernel(step_translator, {}, {{FAULTY_KERNEL}, std::chrono::hours(1)});
    build(kernel, {layer(1)});
    kernel.anticipate({layer(1), layer(2, "tally " + (scratch / "tally").string()), layer(3, GENERATE("", "hang"))});
    wait_for_file(scratch / "tally");
    if (GENERATE(false, true)) {
        const auto text = std::make_shared<std::string>(kernel.to_step("part").get().value());
        CHECK(build(kernel, {{{1}, "", Import{text}}})->volume == Approx(100));
    } else {
        CHECK(build(kernel, {layer(1), layer(3)})->solids == 2);
    }
}
