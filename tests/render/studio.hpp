#pragma once

#include "render/output/offscreen.hpp"

#include <glm/glm.hpp>

#include <string>

namespace trihedra::testing {

/// A picture, with the camera that took it.
struct Shot {
    Image image;
    Camera camera;

    glm::ivec2 pixel_of(glm::vec3 point) const;
    glm::ivec3 colour(glm::ivec2 pixel) const;
    glm::ivec3 colour_at(glm::vec3 point) const { return colour(pixel_of(point)); }

    /// The mean of red, green and blue, 0 to 255.
    int tone(glm::ivec2 pixel) const;
    int tone_at(glm::vec3 point) const { return tone(pixel_of(point)); }

    /// Of the nine pixels round a point.
    int darkest_near(glm::vec3 point) const;
};

/// A renderer under the validation layer. Any message from the layer fails the test in hand.
class Studio {
public:
    static constexpr int width = 640;
    static constexpr int height = 480;

    explicit Studio(std::uint32_t views = 1, bool multiview = false);
    ~Studio();
    Studio(const Studio&) = delete;
    Studio& operator=(const Studio&) = delete;

    /// One for all tests, since compiling the shaders for a software GPU takes a while.
    static Studio& shared();

    /// Also leaves the picture in the build folder, for people to look at.
    Shot shoot(const std::string& name, const Scene& scene, const Camera& camera);

    render::Offscreen& offscreen() { return *offscreen_; }

private:
    vulkan::Instance instance_;
    VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
    std::optional<vulkan::Device> device_;
    std::optional<render::Offscreen> offscreen_;
};

/// From (1, -1, 1), `span` mm wide.
Camera isometric(glm::vec3 target = {0, 0, 0}, float span = 160);

/// An eye of a headset whose room has the model's up, with one metre to 1000 mm.
Camera eye_camera(glm::vec3 eye, glm::vec3 target);

} // namespace trihedra::testing
