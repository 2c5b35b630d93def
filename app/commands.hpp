#pragma once

#include "base/result.hpp"

#include <filesystem>
#include <optional>
#include <vector>

// What the command line can ask for. Each command prints its own report; main prints a failure.
namespace trihedra {

/// A document, a sketch file or a STEP file, and how to read it.
struct Source {
    std::filesystem::path file;
    std::filesystem::path onto; ///< a STEP file or a document to start from; may be empty
    std::string rules = "default";
};

struct BuildOptions {
    Source source;
    std::vector<std::filesystem::path> outputs;
    bool ap242 = false;
    std::optional<double> mesh_tolerance; ///< mm
    bool why = false;
    bool json = false;
};

struct PictureOptions {
    Source source;
    std::filesystem::path output;
    std::vector<int> size{1280, 800};
    std::vector<double> view;  ///< towards the eye; empty for the sketch's last view
    std::string manufacturing; ///< the findings to show over the part, by the name of their command
    std::string pull = "z";
    bool ink = false;
    bool names = false;
    bool open = false;
    bool json = false;
};

/// As review::HostOptions.
struct ShareOptions {
    std::string listen, public_url;
    std::filesystem::path certificate, key;
    bool tls = false;
};

struct ReviewOptions {
    Source source;
    ShareOptions share;
    std::vector<std::string> revoke; ///< roles
    std::string coded = "comment";   ///< the role whose link is shown as a QR code
    std::filesystem::path page;
    bool json = false;
};

struct ManufacturingOptions {
    std::string command; ///< "features", "machining", "turned" or "moulding"
    Source source;
    std::vector<std::filesystem::path> outputs;
    std::string axis; ///< of turning; empty to go by the geometry
    std::string pull = "z";
    double draft = 1;       ///< degrees
    double time_limit = 20; ///< seconds
    bool json = false;
};

struct AppOptions {
    Source source; ///< its file may be empty
    std::filesystem::path play;
    std::vector<std::filesystem::path> outputs; ///< written when the app closes
    bool ap242 = false;
    std::optional<double> mesh_tolerance; ///< mm
    bool vr = false;
    bool desktop = false;
    bool host = false;
    ShareOptions share;
    std::optional<std::string> join; ///< a link
    std::string name;
};

Result<> run_app(const AppOptions& options);
Result<> run_fit(const std::filesystem::path& file, bool json);
Result<> run_build(const BuildOptions& options);
/// Each assignment is NAME=VALUE.
Result<> run_set(const std::filesystem::path& file, const std::vector<std::string>& assignments, bool json);
Result<> run_picture(const PictureOptions& options);
Result<> run_serve(const ReviewOptions& options);
Result<> run_links(const ReviewOptions& options);
Result<> run_review(const ReviewOptions& options);
Result<> run_manufacturing(const ManufacturingOptions& options);
Result<> run_doctor(bool json);

/// The first word with which this program starts itself as its own kernel process.
inline constexpr std::string_view kernel_word = "--serve-kernel";
[[noreturn]] void run_kernel();

/// The same for the process that works out how a part would be made.
inline constexpr std::string_view analyst_word = "--serve-analyst";
[[noreturn]] void run_analyst();

} // namespace trihedra
