#include "base/files.hpp"
#include "exchange/step.hpp"
#include "manufacturing/features/read_graph.hpp"
#include "manufacturing/features/recognise.hpp"
#include "modeling/mesh/tessellate.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <ctime>
#include <fstream>

// bench_recognition DATA [--json]: how long it takes to find the machining features of a solid that has been read.
// Times are of the processor. The baseline is the kernel's reading of the same file, in the same run.
namespace {

using namespace trihedra;
using Json = nlohmann::ordered_json;

constexpr std::uintmax_t largest_file = 64 << 20;
constexpr int large_part_runs = 3;

struct Timing {
    double reading = 0, meshing = 0, recognition = 0; ///< ms; recognition has the meshing in it
    std::size_t faces = 0;
};

double milliseconds() {
    return 1e3 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

Timing time_part(const std::filesystem::path& file) {
    const double start = milliseconds();
    const Result<Body> body =
        read_file(file, largest_file).and_then([](const std::string& text) { return read_step(text, {1}); });
    if (!body) {
        throw std::runtime_error(file.string() + ": " + body.error().cause);
    }
    const double read = milliseconds();
    const auto part = std::make_shared<const BuiltPart>(tessellate(*body));
    const double meshed = milliseconds();
    manufacturing::FaceGraph graph = manufacturing::read_graph(body->shape, part);
    if (manufacturing::recognise(graph).features.empty()) {
        throw std::runtime_error(file.string() + ": it has no features");
    }
    return {read - start, meshed - read, milliseconds() - read, part->faces.size()};
}

Json medians(const std::string& name, const std::vector<std::filesystem::path>& files, double limit) {
    std::vector<Timing> timings;
    std::ranges::transform(files, std::back_inserter(timings), time_part);
    const auto median = [&](auto measure) {
        std::ranges::sort(timings, {}, measure);
        return std::invoke(measure, timings.at(timings.size() / 2));
    };
    return {{"name", name},
            {"runs", timings.size()},
            {"faces", median(&Timing::faces)},
            {"ms", median(&Timing::recognition)},
            {"meshing_ms", median(&Timing::meshing)},
            {"baseline_ms", median(&Timing::reading)},
            {"ratio", median([](const Timing& timing) { return timing.recognition / timing.reading; })},
            {"limit_ms", limit}};
}

std::vector<std::filesystem::path> mfcad_parts(const std::filesystem::path& data) {
    std::vector<std::filesystem::path> files;
    std::ifstream index(data / "parts.jsonl");
    for (std::string line; std::getline(index, line);) {
        if (const Json part = Json::parse(line); part.at("set") == "mfcad") {
            files.push_back(data / part.at("file").get<std::string>());
        }
    }
    if (files.empty()) {
        throw std::runtime_error((data / "parts.jsonl").string() + ": it is missing, or lists no MFCAD parts");
    }
    return files;
}

} // namespace

int main(int argc, char** argv) try {
    std::vector<std::string> words(argv + 1, argv + argc);
    const bool json = std::erase(words, "--json") > 0;
    if (words.size() != 1) {
        fmt::print(stderr, "usage: bench_recognition DATA [--json]\n");
        return 2;
    }
    const std::filesystem::path data = words.front();
    const Json results = Json::array(
        {medians("mfcad", mfcad_parts(data), 20),
         medians("nist_ctc_02", std::vector(large_part_runs, data / "real" / "nist_ctc_02_asme1_rc.stp"), 2000)});
    for (const Json& result : json ? Json::array() : results) {
        fmt::print("{:<12} {:>4} faces  {:7.1f} ms, of which {:.1f} meshing (limit {:g});  {:.2f} × reading\n",
                   result["name"].get<std::string>(), result["faces"].get<int>(), result["ms"].get<double>(),
                   result["meshing_ms"].get<double>(), result["limit_ms"].get<double>(), result["ratio"].get<double>());
    }
    if (json) {
        fmt::print("{}\n", Json{{"recognition", results}}.dump());
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench_recognition: %s\n", error.what());
    return 1;
}
