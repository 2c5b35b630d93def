#pragma once

#include "app/commands.hpp"
#include "review/host/host.hpp"

// What the app and the review's subcommands share.
namespace trihedra {

/// The user's own: for unsaved work, and for the secrets of links.
std::filesystem::path data_folder();

/// With no name, the user's own on this computer.
review::Surroundings surroundings(const std::string& name = {});

review::HostOptions host_options(const ShareOptions& options);

/// With what their holder should know. On a terminal, the link for `coded` is shown as a QR code too.
void print_links(const review::Access& access, bool moved, bool json, review::Role coded = review::Role::comment);

} // namespace trihedra
