#include "app/commands.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <csignal>
#include <iostream>

namespace {

using namespace trihedra;

constexpr int exit_failed = 1;
constexpr int exit_usage = 2;

void add_source_options(CLI::App& command, Source& source) {
    command.add_option("--rules", source.rules, "Naming rules and tolerances: default, moulded or a rule file")
        ->type_name("NAME|FILE");
    command.add_option("--onto", source.onto, "Start from the solids of a STEP file, or from a document")
        ->type_name("FILE");
}

template <typename Options>
CLI::Option* add_outputs(CLI::App& command, Options& options, const std::string& when) {
    command.add_flag("--ap242", options.ap242, "Write STEP as AP242 rather than AP214");
    command
        .add_option("--mesh-tolerance", options.mesh_tolerance,
                    "How far a size in STL, 3MF or GLB may be off, in mm; by default 0.01")
        ->type_name("MM")
        ->check([](const std::string& text) {
            const double tolerance = std::strtod(text.c_str(), nullptr);
            return tolerance >= 1e-4 && tolerance <= 100 ? "" : "it must be from 0.0001 to 100";
        });
    return command
        .add_option("-o,--output", options.outputs,
                    "Write .trihedra, .step, .stl, .3mf, .glb or the sketch as .json" + when + "; repeats")
        ->type_name("FILE");
}

void add_share_options(CLI::App& command, ShareOptions& share) {
    command
        .add_option("--listen", share.listen, "Where to serve a review: loopback by default, and elsewhere with TLS")
        ->type_name("HOST:PORT");
    command.add_option("--public-url", share.public_url, "The address for links, such as that of a reverse proxy")
        ->type_name("URL");
    command.add_flag("--tls", share.tls, "Use TLS on loopback too");
    CLI::Option* certificate =
        command.add_option("--certificate", share.certificate, "Your own, rather than a generated one")
            ->type_name("PEM");
    command.add_option("--key", share.key, "Its private key, if that is in another file")
        ->type_name("PEM")
        ->needs(certificate);
}

CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& description, bool& json) {
    CLI::App& command = *app.add_subcommand(name, description);
    command.add_flag("--json", json, "Print one JSON object");
    return command;
}

void add_manufacturing_commands(CLI::App& app, ManufacturingOptions& options) {
    const auto add = [&](const std::string& name, const std::string& description,
                         const std::string& solids) -> CLI::App& {
        CLI::App& command = add_command(app, name, description, options.json);
        command.add_option("FILE", options.source.file, "A document, a STEP file or a sketch")->required();
        command
            .add_option("-o,--output", options.outputs, "Write all findings as .html or .csv" + solids + "; repeats")
            ->type_name("FILE")
            ->allow_extra_args(false);
        return *command.callback([&options, name] { options.command = name; });
    };
    add("features", "List the machining features in an order of cutting", "");
    add("turned", "Read a turned part or its profile", ", or the swept solid as .step")
        .add_option("--axis", options.axis, "x, y, z or a direction such as 1,1,0");
    add("machining", "Find the volumes to remove, and their set-ups", ", or the volumes as .step")
        .add_option("--time-limit", options.time_limit, "Seconds for planning, and again for checking")
        ->check(CLI::Range(0.01, 86400.0));
    CLI::App& moulding = add("moulding", "Check draft, undercuts and walls for injection moulding", "");
    moulding.add_option("--pull", options.pull, "x, y, z or a direction such as 1,1,0");
    moulding.add_option("--draft", options.draft, "The least that is enough, in degrees")->check(CLI::Range(0.0, 45.0));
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
    CLI::Option* opened =
        app.add_option("DOC", live.source.file, "A document to open or create, or a sketch or STEP file to go on from");
    CLI::Option* vr = app.add_flag("--vr", live.vr, "Use the headset, or fail");
    app.add_flag("--desktop", live.desktop, "Use the window alone")->excludes(vr);
    app.add_option("--play", live.play, "Replay a sketch file at the start")->type_name("SKETCH");
    add_outputs(app, live, " on closing")->allow_extra_args(false);
    add_source_options(app, live.source);
    CLI::Option* host = app.add_flag("--host", live.host, "Share the part for review, and print its links");
    add_share_options(app, live.share);
    app.add_option("--join", live.join, "Join a review")->type_name("URL")->excludes(host, opened, "--onto");
    app.add_option("--name", live.name, "The name that others see in a review");

    BuildOptions build;
    CLI::App& fit =
        add_command(app, "fit", "Print each stroke's primitives, fitted alone and before tidying", build.json);
    fit.add_option("INK", build.source.file, "A sketch file")->required();

    CLI::App& replay = add_command(app, "build", "Replay a sketch through the editor and report the part", build.json);
    replay.add_option("SKETCH", build.source.file, "A sketch file")->required();
    add_outputs(replay, build, "");
    add_source_options(replay, build.source);
    replay.add_flag("--why", build.why, "Say what spoke for each feature");

    CLI::App& info = add_command(app, "info", "Describe a part", build.json);
    info.add_option("FILE", build.source.file, "A document, a STEP file or a sketch")->required();

    CLI::App& convert = add_command(app, "export", "Convert a part", build.json);
    convert.add_option("FILE", build.source.file, "A document, a STEP file or a sketch")->required();
    add_outputs(convert, build, "")->required();

    std::vector<std::string> assignments;
    CLI::App& set = add_command(app, "set", "Change parameters, rebuild, and save in place", build.json);
    set.add_option("DOC", build.source.file, "A document")->required();
    set.add_option("ASSIGNMENT", assignments, "Such as f1.height=30, wall=1/8in or f2.diameter=2*wall")
        ->required()
        ->check([](const std::string& text) {
            return text.find('=') == std::string::npos ? text + " is not NAME=VALUE" : "";
        });

    PictureOptions picture;
    CLI::App& render = add_command(app, "render", "Draw a picture of a part", picture.json);
    render.add_option("FILE", picture.source.file, "A document, a STEP file or a sketch")->required();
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
    render.add_option("--making", picture.manufacturing, "Show how it would be made")
        ->check(CLI::IsMember({"features", "machining", "turned", "moulding", "tolerances"}));
    render.add_option("--pull", picture.pull, "For moulding: x, y, z or a direction such as 1,1,0");
    add_source_options(render, picture.source);

    ReviewOptions shared;
    CLI::App& serve = add_command(app, "serve", "Host a review of a document, with no display", shared.json);
    add_share_options(serve, shared.share);
    serve.add_option("--rules", shared.source.rules, "As for build")->type_name("NAME|FILE");
    CLI::App& links = add_command(app, "links", "Show or revoke the links to a document's review", shared.json);
    const CLI::IsMember roles({"view", "comment", "edit"});
    links.add_option("--revoke", shared.revoke, "Replace this link with a new one; repeats")
        ->check(roles)
        ->allow_extra_args(false);
    links.add_option("--qr", shared.coded, "The link to show as a QR code")->check(roles);
    CLI::App& review = add_command(app, "review", "List a document's comments, or export them", shared.json);
    review.add_option("-o,--output", shared.page, "One page, with a picture for each comment")->type_name("HTML");
    for (CLI::App* command : {&serve, &links, &review}) {
        command->add_option("DOC", shared.source.file, "A document")->required();
    }

    ManufacturingOptions manufacturing;
    add_manufacturing_commands(app, manufacturing);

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

    const Result<> done = fit                              ? run_fit(build.source.file, build.json)
                          : replay || info || convert      ? run_build(build)
                          : set                            ? run_set(build.source.file, assignments, build.json)
                          : render                         ? run_picture(picture)
                          : serve                          ? run_serve(shared)
                          : links                          ? run_links(shared)
                          : review                         ? run_review(shared)
                          : !manufacturing.command.empty() ? run_manufacturing(manufacturing)
                          : doctor                         ? run_doctor(build.json)
                                                           : run_app(live);
    return done ? 0 : complain(done.error().message(), exit_failed);
}

} // namespace

int main(int argc, char** argv) {
    if (argc == 2 && argv[1] == kernel_word) {
        run_kernel();
    }
    if (argc == 2 && argv[1] == analyst_word) {
        run_analyst();
    }
    // A write past the limit on file size then fails like one to a full disk, rather than end the process.
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        return run(argc, argv);
    } catch (const std::exception& error) {
        return complain(error.what(), exit_failed);
    }
}
