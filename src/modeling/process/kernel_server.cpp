#include "modeling/process/kernel_server.hpp"

#include "modeling/process/channel.hpp"
#include "modeling/process/layout.hpp"
#include "modeling/process/packing.hpp"
#include "modeling/rebuilder.hpp"

#include <csignal>
#include <thread>

namespace trihedra {

void serve_kernel(const StepTranslator& step, const std::function<void(const Feature&)>& on_feature) {
    // Ctrl+C reaches the whole process group, and the parent still needs the kernel to write its files.
    std::signal(SIGINT, SIG_IGN);
    std::signal(SIGTERM, SIG_IGN);

    const Channel channel(Channel::inherited_socket);
    Rebuilder rebuilder(step, [&](const Feature& feature) {
        channel.send({MessageKind::started_feature, to_bytes(feature.id.number)});
        if (on_feature) {
            on_feature(feature);
        }
    });
    std::vector<Feature> features;
    Cancelled cancelled = false;
    const auto answer = [&](const Message& request) -> Message {
        if (request.kind == MessageKind::build) {
            unpack_features(request.body, features);
            const auto part = rebuilder.build(features, cancelled);
            return part ? Message{MessageKind::built, pack_part(*part)} : Message{MessageKind::cancelled};
        }
        Result<std::string> bytes =
            request.kind == MessageKind::to_meshes
                ? rebuilder.to_meshes(from_bytes<double>(request.body)).map(pack_meshes)
                : rebuilder.to_step(request.body.substr(1), static_cast<StepSchema>(request.body.at(0)));
        return bytes ? Message{MessageKind::exported, std::move(*bytes)}
                     : Message{MessageKind::export_failure, to_bytes(bytes.error())};
    };

    // This thread only listens, so that it hears of a cancellation or of the parent's end even if the work hangs.
    std::thread work;
    while (std::optional<Message> request = channel.receive()) {
        if (request->kind == MessageKind::cancel) {
            cancelled = true;
            continue;
        }
        if (work.joinable()) {
            work.join();
        }
        cancelled = false;
        work = std::thread([&, job = std::move(*request)] { channel.send(answer(job)); });
    }
    std::_Exit(0);
}

} // namespace trihedra
