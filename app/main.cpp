#include "app/commands.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <iostream>

namespace {

using namespace trihedra;

constexpr int exit_failed = 1;
constexpr int exit_usage = 2;

void add_source_options(CLI::App& command, Source& source) {
    command.add_option("--rules", source.rules, "Naming rules and tolerances: default, moulded or a rule file")
        ->type_name("NAME|FILE");
    command.add_option("--onto", source.onto, "Start from the solids of a STEP file")->type_name("STEP");
}

CLI::Option* add_outputs(CLI::App& command, std::vector<std::filesystem::path>& outputs, const std::string& when) {
    return command
        .add_option("-o,--output", outputs, "Write .step, .stp, .stl or the sketch as .json" + when + "; repeats")
        ->type_name("FILE");
}

CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& description, bool& json) {
    CLI::App& command = *app.add_subcommand(name, description);
    command.add_flag("--json", json, "Print one JSON object");
    return command;
}

/// A file's name or contents may hold line breaks; the message may not.
int complain(std::string message, int status) {
    std::ranges::replace_if(
        message, [](unsigned char c) { return c < ' '; }, ' ');
    std::cerr << "trihedra: " << message << '\n';
    return status;
}

int run(int argc, char** argv) {
    CLI::App app("Sketch exact solids in a VR headset or with a pen.\nWith no subcommand, starts the app.", "trihedra");
    app.set_version_flag("--version", "Trihedra " TRIHEDRA_VERSION);
    app.require_subcommand(0, 1);

    AppOptions live;
    app.add_option("DOC", live.source.file, "A sketch file or a STEP file to go on from");
    CLI::Option* vr = app.add_flag("--vr", live.vr, "Use the headset, or fail");
    app.add_flag("--desktop", live.desktop, "Use the window alone")->excludes(vr);
    app.add_option("--play", live.play, "Replay a sketch file at the start")->type_name("SKETCH");
    add_outputs(app, live.outputs, " on closing")->allow_extra_args(false);
    add_source_options(app, live.source);

    BuildOptions build;
    CLI::App& fit =
        add_command(app, "fit", "Print each stroke's primitives, fitted alone and before tidying", build.json);
    fit.add_option("INK", build.source.file, "A sketch file")->required();

    CLI::App& replay = add_command(app, "build", "Replay a sketch through the editor and report the part", build.json);
    replay.add_option("SKETCH", build.source.file, "A sketch file")->required();
    add_outputs(replay, build.outputs, "");
    add_source_options(replay, build.source);
    replay.add_flag("--why", build.why, "Say what spoke for each feature");

    CLI::App& info = add_command(app, "info", "Describe a part", build.json);
    info.add_option("FILE", build.source.file, "A STEP file or a sketch file")->required();

    CLI::App& convert = add_command(app, "export", "Convert a part", build.json);
    convert.add_option("FILE", build.source.file, "A STEP file or a sketch file")->required();
    add_outputs(convert, build.outputs, "")->required();

    PictureOptions picture;
    CLI::App& render = add_command(app, "render", "Draw a picture of a part", picture.json);
    render.add_option("FILE", picture.source.file, "A sketch file or a STEP file")->required();
    render.add_option("-o,--output", picture.output, "The picture")->type_name("PNG")->required();
    render.add_option("--size", picture.size, "In pixels, such as 1280x800")
        ->delimiter('x')
        ->expected(2)
        ->check(CLI::Range(16, 8192));
    render.add_option("--view", picture.view, "The direction towards the eye, such as 1,-1,1")
        ->delimiter(',')
        ->expected(3);
    render.add_flag("--ink", picture.ink, "Show the strokes of every feature");
    render.add_flag("--names", picture.names, "Label every feature");
    render.add_flag("--open", picture.open, "Leave the last feature open, as a ghost");
    add_source_options(render, picture.source);

    CLI::App& doctor = add_command(
        app, "doctor", "Say what was found (runtime, GPU, pen), and what to do about what was not", build.json);

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        return complain(std::string(error.what()) + "; see trihedra --help", exit_usage);
    }
    const std::filesystem::path& document = live.source.file;
    if (std::error_code error;
        !document.empty() &&
        (!app.get_subcommands().empty() || (!document.has_extension() && !std::filesystem::exists(document, error)))) {
        return complain("there is no subcommand " + document.string() + "; see trihedra --help", exit_usage);
    }

    const Result<> done = fit                         ? run_fit(build.source.file, build.json)
                          : replay || info || convert ? run_build(build)
                          : render                    ? run_picture(picture)
                          : doctor                    ? run_doctor(build.json)
                                                      : run_app(live);
    return done ? 0 : complain(done.error().message(), exit_failed);
}

} // namespace

int main(int argc, char** argv) {
    try {
        return run(argc, argv);
    } catch (const std::exception& error) {
        return complain(error.what(), exit_failed);
    }
}
