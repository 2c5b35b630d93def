#include "editor/actions/recording.hpp"

#include "support/catch.hpp"
#include "support/encodings.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

using Numbers = std::vector<double>;

std::string ink(const std::string& content) {
    return R"(<ink xmlns="http://www.w3.org/2003/InkML">)" + content + "</ink>";
}

std::string format(const std::string& more_channels, const std::string& units = "mm") {
    return "<traceFormat><channel name='X' units='" + units + "'/><channel name='Y' units='" + units + "'/>" +
           more_channels + "</traceFormat>";
}

std::vector<Stroke> strokes(const std::string& file) {
    const Result<Recording> recording = parse_recording(file, "a.inkml");
    INFO((recording ? "" : recording.error().message()));
    REQUIRE(recording.has_value());
    std::vector<Stroke> found;
    for (const RecordedStep& step : recording->steps) {
        found.push_back(std::get<Stroke>(step.input));
    }
    return found;
}

/// x and y of each point of each stroke, to a micrometre.
std::vector<Numbers> points(const std::string& file) {
    std::vector<Numbers> all;
    for (const Stroke& stroke : strokes(file)) {
        Numbers& numbers = all.emplace_back();
        for (const Vec2& point : project(stroke, IsoView())) {
            numbers.insert(numbers.end(), {std::round(point.x() * 1e3) / 1e3, std::round(point.y() * 1e3) / 1e3});
        }
    }
    return all;
}

Numbers trace(const std::string& text) {
    return points(ink("<trace>" + text + "</trace>")).at(0);
}

std::string inkml_message(const std::string& file) {
    const Result<Recording> recording = parse_recording(file, "a.inkml");
    return recording ? "" : recording.error().message();
}

std::string repeated(const std::string& text, std::size_t count) {
    return replaced(std::string(count, '.'), ".", text);
}

const std::string office_style = R"(<?xml version="1.0"?>
<i:ink xmlns:i="http://www.w3.org/2003/InkML"><i:annotation>Zoë</i:annotation>
<i:definitions><i:context xml:id="pen"><i:inkSource>
  <i:traceFormat>
    <i:channel name="X" units="cm"/><i:channel name="Y" units="in"/><i:channel name="F" max="1000" units="dev"/>
  </i:traceFormat>
  <i:channelProperties>
    <i:channelProperty channel="X" name="resolution" value="1000" units="1/cm"/>
    <i:channelProperty channel="Y" name="resolution" value="254" units="1/in"/>
  </i:channelProperties>
</i:inkSource></i:context></i:definitions>
<i:trace contextRef="#pen" timeOffset="70">1000 200 250,
'500'-100'250</i:trace></i:ink>)";

} // namespace

TEST_CASE("InkML without a format is in millimetres, with y down") {
    CHECK(trace("1 2, 3.5 -4e1,\n#1F .5,") == Numbers{1, -2, 3.5, 40, 31, -0.5});
}

TEST_CASE("each channel keeps its order of difference until the next prefix") {
    CHECK(trace("10 0,'2'-1,3-1") == Numbers{10, 0, 12, 1, 15, 2});
    CHECK(trace(R"(10 0,'2'-1,"1"0,1-2,!5 0)") == Numbers{10, 0, 12, 1, 15, 2, 19, 5, 5, 8});
    CHECK(trace(R"(0 0,4 0,"1 0)") == Numbers{0, 0, 4, 0, 9, 0});
}

TEST_CASE("a star repeats the value, the velocity or the acceleration") {
    CHECK(trace("1 -7,'2*,* *,\"1*,**") == Numbers{1, 7, 3, 7, 5, 7, 8, 7, 12, 7});
}

TEST_CASE("resolutions and units give millimetres and a share of full pressure") {
    CHECK(points(office_style) == std::vector<Numbers>{{10, -20, 15, -10}});
    const Stroke stroke = strokes(office_style).at(0);
    CHECK(stroke.samples[1].pressure == Approx(0.5));
    CHECK(sample_times(stroke).empty());
    CHECK(points(ink(format("", "himetric") + "<trace>100 250</trace>")).at(0) == Numbers{1, -2.5});
}

TEST_CASE("channels may come in any order, point the other way, or be intermittent") {
    CHECK(points(ink(R"(<traceFormat><channel name="Y" orientation="-ve"/><channel name="X"/>
        <intermittentChannels><channel name="B1"/><channel name="B2"/></intermittentChannels></traceFormat>
        <trace>1 2, 3 4 T, 5 6?F</trace>)"))
              .at(0) == Numbers{2, 1, 4, 3, 6, 5});
}

TEST_CASE("a trace takes its own context, else its group's, else the current one") {
    const std::string definitions = "<definitions><context xml:id='cm'>" + format("", "cm") +
                                    "</context><context xml:id='heir' contextRef='#cm'/></definitions>";
    CHECK(points(ink(definitions + R"(<trace>1 0</trace>
        <traceGroup contextRef="#heir"><trace>2 0</trace><trace contextRef="#DefaultContext">3 0</trace></traceGroup>
        <trace>4 0</trace><context contextRef="#cm"/><context/><trace>5 0</trace>)")) ==
          std::vector<Numbers>{{1, 0}, {20, 0}, {3, 0}, {4, 0}, {50, 0}});
}

TEST_CASE("only ink that is on the page is drawn, and only once") {
    CHECK(points(ink(R"(<definitions><trace xml:id="shown">1 0</trace><trace>2 0</trace></definitions>
        <trace id="7">3 0</trace><trace type="penUp">4 0</trace>
        <traceGroup><traceView traceDataRef="7"/><traceView traceDataRef="#shown"/></traceGroup>)")) ==
          std::vector<Numbers>{{3, 0}, {1, 0}});
}

TEST_CASE("a continued trace is one stroke") {
    CHECK(points(ink(R"(<trace xml:id="a" continuation="begin">1 0</trace>
        <trace continuation="end" priorRef="#a">2 0</trace>)")) == std::vector<Numbers>{{1, 0, 2, 0}});
}

TEST_CASE("time starts at zero, keeps the pauses and runs on") {
    const auto last_times = [](const std::string& content) { return sample_times(strokes(ink(content)).back()); };
    const std::string timed = format("<channel name='T' units='s'/>") + "<trace>0 0 50, 1 0 51</trace>";
    CHECK(last_times(timed + "<trace>0 0 53, 1 0 54</trace>") == Numbers{3000, 4000});
    CHECK(last_times(timed + "<trace>0 0 0, 1 0 2</trace>") == Numbers{1000, 3000});
    CHECK(last_times(R"(<context><timestamp timeString="2020-02-29T23:59:59.5"/></context>
        <trace timeOffset="0" duration="10">0 0, 1 0</trace>
        <context><timestamp timeString="2020-03-01T00:00:01"/></context>
        <trace timeOffset="100" duration="40">0 0, 1 0, 2 0</trace>)") == Numbers{1600, 1620, 1640});
}

TEST_CASE("InkML reads the same in every encoding and with CRLF") {
    for (const std::string& file : in_every_encoding(replaced(office_style, "\n", "\r\n"))) {
        CHECK(points(file) == points(office_style));
    }
}

TEST_CASE("entities are not expanded") {
    CHECK(inkml_message("<!DOCTYPE ink [<!ENTITY p '1 2'>]>" + ink("<trace>&p;</trace>")) ==
          R"(a.inkml: trace 1, point 1: "&p;" is not a finite number)");
}

TEST_CASE("malformed InkML names the place and the cause") {
    CHECK(inkml_message("<svg/>") == R"(a.inkml: not an InkML file: its root is "svg", not "ink")");
    CHECK(inkml_message("<ink>\n<trace>1 2, 3") == "a.inkml: line 2: the InkML file is cut short");
    CHECK(inkml_message("<ink>\n<trace>\n</group></ink>").starts_with("a.inkml: line 3: not valid XML"));
    CHECK(inkml_message(ink("<trace>1 2, nan 3</trace>")) ==
          R"(a.inkml: trace 1, point 2: "nan" is not a finite number)");
    CHECK(
        inkml_message(ink("<trace>1,5 2,5</trace>")).ends_with("fewer values than the 2 channels of its trace format"));
    CHECK(inkml_message(ink("<trace>1 2 3</trace>")).ends_with("more values than the 2 channels of its trace format"));
    CHECK(inkml_message(ink("<trace>? 2</trace>")).ends_with("its X or Y is not given"));
    CHECK(inkml_message(ink("<trace contextRef='#lost'/>")) ==
          R"(a.inkml: contextRef names "#lost", which is not in the file)");
    CHECK(inkml_message(ink(format("", "em"))) == R"(a.inkml: channel X has the unknown unit "em")");
    CHECK(inkml_message(ink("<traceFormat/>")) == "a.inkml: the trace format needs the channels X and Y");
    CHECK(inkml_message(ink("<context xml:id='c' contextRef='#c'/>"))
              .starts_with("a.inkml: contexts refer to each other"));
    CHECK(inkml_message(ink("<context><canvasTransform><mapping type='affine'/></canvasTransform></context>"))
              .starts_with("a.inkml: a canvasTransform is not supported"));
}

TEST_CASE("InkML has the limits of a sketch file") {
    CHECK(inkml_message(ink("<trace>2e6 0</trace>")).ends_with("a coordinate is beyond the limit of 1000000 mm"));
    CHECK(inkml_message(ink("<trace>" + repeated("0 0,", max_points_per_stroke + 1) + "</trace>")) ==
          "a.inkml: trace 1: the stroke has more than 100000 points");
    CHECK(inkml_message(ink(repeated("<trace/>", 100'001))) == "a.inkml: the file has more than 100000 traces");
    CHECK(inkml_message(ink(repeated("<traceGroup>", 100'000) + repeated("</traceGroup>", 100'000))) ==
          "a.inkml: nested more than 32 levels deep");
}
