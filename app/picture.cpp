#include "render/output/picture.hpp"

#include "app/load.hpp"
#include "app/manufacturing.hpp"
#include "base/files.hpp"
#include "editor/presentation/scene_maker.hpp"
#include "interaction/panels/manufacturing_overlay.hpp"

#include <fmt/format.h>
#include <glm/geometric.hpp>
#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

/// How much wider than its contents the picture is.
constexpr float margin = 1.28F;
/// mm across a picture of nothing.
constexpr float empty_span = 400;
/// A picture larger than this (pixels, on its shorter side) gets lines and text to match.
constexpr float plain_size = 700;

struct Framing {
    glm::vec3 target{0};
    float span = empty_span;
};

Framing frame(const Scene& scene, const Vec3& towards_eye, float aspect) {
    const Vec3 right = Vec3::UnitZ().cross(towards_eye).normalized();
    const Vec3 up = towards_eye.cross(right);
    Bounds2 bounds;
    const auto include = [&](glm::vec3 point) {
        bounds.extend(Vec2(glm::dot(point, to_glm(right)), glm::dot(point, to_glm(up))));
    };
    std::vector<std::shared_ptr<const Mesh>> meshes{scene.solid};
    std::ranges::transform(scene.ghosts, std::back_inserter(meshes), &Ghost::mesh);
    std::erase(meshes, nullptr);
    for (const auto& mesh : meshes) {
        std::ranges::for_each(mesh->vertices, include, &MeshVertex::position);
    }
    for (const Polyline& line : scene.lines) {
        std::ranges::for_each(line.points, include);
    }
    if (bounds.isEmpty() || bounds.sizes().isZero()) {
        return {};
    }
    return {to_glm(bounds.center().x() * right + bounds.center().y() * up),
            margin * static_cast<float>(std::max(bounds.sizes().x(), aspect * bounds.sizes().y()))};
}

Result<> take_picture(Editor& editor, const Vec3& towards_eye, const PictureOptions& options,
                      Photographer& photographer) {
    editor.model().part();
    SceneSnapshot still = SceneMaker().make(editor);
    if (options.ink) {
        show_feature_ink(editor, still.scene);
    }
    if (options.names) {
        show_feature_names(editor, still.scene);
    }
    if (!options.manufacturing.empty()) {
        const manufacturing::Topic topic = topic_named(options.manufacturing);
        const Result<Vec3> pull = direction_option("--pull", options.pull);
        if (!pull) {
            return fail(pull.error());
        }
        const auto findings = analyse(editor, topic, {*pull});
        if (findings->failure || !findings->not_turned.empty()) {
            return fail(options.source.file.string(),
                        findings->failure ? findings->failure->message() : findings->not_turned);
        }
        ManufacturingOverlay(*findings, topic).show(*still.part, still.scene);
    }
    const int width = options.size[0];
    const int height = options.size[1];
    const float aspect = static_cast<float>(width) / static_cast<float>(height);
    const Framing framing = frame(still.scene, towards_eye, aspect);
    const Scene scene = finish_scene(still, {}, framing.span);
    Camera camera = orthographic_camera(to_glm(towards_eye), framing.target, framing.span, aspect,
                                        bounding_sphere(scene).value_or(Sphere3()));
    camera.pixels_per_point = std::max(1.F, static_cast<float>(std::min(width, height)) / plain_size);
    return photographer.take(scene, camera).and_then([&](const Image& image) {
        return write_png(options.output, image);
    });
}

} // namespace

Result<> run_picture(const PictureOptions& options) {
    if (lower_case_extension(options.output) != ".png") {
        return fail(options.output.string(), "pictures are PNG files", "end the name in .png");
    }
    if (!options.view.empty() &&
        !(std::isnormal(std::hypot(options.view[0], options.view[1])) && std::isfinite(options.view[2]))) {
        return fail("--view", "the direction must be finite, and not straight up or down");
    }
    Photographer photographer(options.size[0], options.size[1]);
    return load(options.source, options.open)
        .and_then([&](const Loaded& loaded) {
            return take_picture(*loaded.editor,
                                options.view.empty() ? loaded.last_view.eye() : Vec3(options.view.data()).normalized(),
                                options, photographer)
                .map([&] { return loaded.editor->warnings(); });
        })
        .map([&](const std::vector<std::string>& warnings) {
            if (options.json) {
                print_json({{"file", options.output.string()},
                            {"width", options.size[0]},
                            {"height", options.size[1]},
                            {"warnings", warnings}});
            } else {
                print_warnings(warnings);
                fmt::print("Wrote {}\n", options.output.string());
            }
        });
}

} // namespace trihedra
