#include "manufacturing/analyst.hpp"
#include "manufacturing/blank.hpp"
#include "manufacturing/report/sheet.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <fstream>

using namespace trihedra;
using namespace trihedra::manufacturing;
using namespace trihedra::testing;

namespace {

Request drilled(double diameter) {
    return {Blank::block().drill({50, 35, 50}, -Vec3::UnitZ(), diameter, 20).list,
            {{"f2/size", "0.1"}},
            {.background = false}};
}

double radius_in(const Findings& findings) {
    return measure(only(findings, FeatureType::blind_hole).dimensions, "radius");
}

} // namespace

TEST_CASE("The analyst's process gives the same findings, stage by stage") {
    std::atomic<int> calls = 0;
    {
        Analyst analyst([&] { ++calls; }, {{FAULTY_ANALYST}});
        CHECK(!analyst.busy());
        CHECK(analyst.latest()->part.faces.empty());
        analyst.submit(drilled(10));
        CHECK(to_csv(*analyst.wait(), "") == to_csv(Analysis().run(drilled(10)), ""));
        CHECK(!analyst.busy());
    }
    CHECK(calls == 3);
}

TEST_CASE("A newer request takes the place of older ones") {
    Analyst analyst({}, GENERATE(KernelProcess(), KernelProcess{{FAULTY_ANALYST}}));
    for (int diameter = 10; diameter <= 30; ++diameter) {
        analyst.submit(drilled(diameter));
    }
    const auto findings = analyst.wait();
    CHECK(radius_in(*findings) == Approx(15));
    CHECK(findings->machining->validity->holds());
}

TEST_CASE("A crash or a hang costs one request, and is named") {
    const Scratch scratch;
    const std::string fault = GENERATE("crash", "hang");
    std::ofstream(scratch / "mark").put('x');
    Analyst analyst(
        {}, {{FAULTY_ANALYST, fault, scratch / "mark"}, std::chrono::milliseconds(fault == "hang" ? 200 : 20000)});
    Request brief = drilled(10);
    brief.options.time_limit = 0.01;
    analyst.submit(brief);
    CHECK(analyst.wait()->failure.value().cause ==
          (fault == "hang" ? "the kernel hung while analysing it" : "the kernel crashed while analysing it"));
    analyst.submit(drilled(12));
    CHECK(radius_in(*analyst.wait()) == Approx(6));
}
