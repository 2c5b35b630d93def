#pragma once

#include "editor/session/workspace.hpp"
#include "review/comments/report.hpp"
#include "review/host/site.hpp"

namespace trihedra::review {

/// What a review needs from the program around it.
struct Surroundings {
    std::filesystem::path data_folder; ///< the user's own
    std::string name;                  ///< that the others see
    KernelProcess kernel;
    Painter painter;
};

/// Serves a workspace's document to guests, until it is destroyed or the workspace opens another. Any thread may call
/// it.
class Host {
public:
    /// Waits until the workspace has stored its work, and the port is open. `on_change` is called, on a thread of the
    /// host's, when the links have changed or the review has ended.
    static Result<std::unique_ptr<Host>> start(Workspace& workspace, const HostOptions& options,
                                               const Surroundings& surroundings, std::function<void()> on_change = {});
    ~Host();
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;

    Access access() const;
    Result<> revoke(Role role);

    /// With the key by which the host's own user joins.
    Served served() const;

    /// The workspace has opened another document, of which guests are told nothing.
    bool has_ended() const;

private:
    class Service;
    explicit Host(std::unique_ptr<Service> service);
    std::unique_ptr<Service> service_;
};

} // namespace trihedra::review
