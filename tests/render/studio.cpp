#include "studio.hpp"

#include "support/catch.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace trihedra::testing {
namespace {

constexpr float aspect = float{Studio::width} / Studio::height;

VkResult create_validated(VkInstanceCreateInfo info, VkInstance& instance) {
    const char* layer = "VK_LAYER_KHRONOS_validation";
    info.enabledLayerCount = 1;
    info.ppEnabledLayerNames = &layer;
    return vkCreateInstance(&info, nullptr, &instance);
}

VKAPI_ATTR VkBool32 VKAPI_CALL fail_test(VkDebugUtilsMessageSeverityFlagBitsEXT, VkDebugUtilsMessageTypeFlagsEXT,
                                         const VkDebugUtilsMessengerCallbackDataEXT* message, void*) {
    FAIL_CHECK(message->pMessage);
    return VK_FALSE;
}

template <typename Function>
Function load(const vulkan::Instance& instance, const char* name) {
    return reinterpret_cast<Function>(vkGetInstanceProcAddr(instance.get(), name));
}

} // namespace

glm::ivec2 Shot::pixel_of(glm::vec3 point) const {
    const glm::vec4 clip = camera.projection * camera.model_to_eye * glm::vec4(point, 1);
    return (glm::vec2(clip) / clip.w + 1.F) / 2.F * glm::vec2(image.width, image.height);
}

glm::ivec3 Shot::colour(glm::ivec2 pixel) const {
    const std::size_t first = std::size_t{4} * (pixel.y * image.width + pixel.x);
    return {image.rgba.at(first), image.rgba.at(first + 1), image.rgba.at(first + 2)};
}

int Shot::tone(glm::ivec2 pixel) const {
    const glm::ivec3 rgb = colour(pixel);
    return (rgb.r + rgb.g + rgb.b) / 3;
}

int Shot::darkest_near(glm::vec3 point) const {
    int darkest = 255;
    for (int i = 0; i < 9; ++i) {
        darkest = std::min(darkest, tone(pixel_of(point) + glm::ivec2(i % 3 - 1, i / 3 - 1)));
    }
    return darkest;
}

Studio::Studio(std::uint32_t views, bool multiview)
    : instance_(std::array{VK_EXT_DEBUG_UTILS_EXTENSION_NAME}, create_validated) {
    const VkDebugUtilsMessengerCreateInfoEXT info{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
                                                  .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                                                                     VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                                                  .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                                                                 VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
                                                  .pfnUserCallback = fail_test};
    const auto create = load<PFN_vkCreateDebugUtilsMessengerEXT>(instance_, "vkCreateDebugUtilsMessengerEXT");
    vulkan::check(create(instance_.get(), &info, nullptr, &messenger_), "listen to the validation layer");
    device_.emplace(instance_.best_gpu());
    offscreen_.emplace(*device_, width, height, views, multiview);
}

Studio::~Studio() {
    offscreen_.reset();
    device_.reset();
    load<PFN_vkDestroyDebugUtilsMessengerEXT>(instance_, "vkDestroyDebugUtilsMessengerEXT")(instance_.get(), messenger_,
                                                                                            nullptr);
}

Studio& Studio::shared() {
    // Never destroyed: the layer's own statics would be gone first.
    static auto* const studio = new Studio;
    return *studio;
}

Shot Studio::shoot(const std::string& name, const Scene& scene, const Camera& camera) {
    offscreen_->draw(scene, {&camera, 1});
    Shot shot{offscreen_->read(), camera};
    std::filesystem::create_directories(PICTURES_DIR);
    REQUIRE(write_png(std::filesystem::path(PICTURES_DIR) / (name + ".png"), shot.image));
    return shot;
}

Camera isometric(glm::vec3 target, float span) {
    return orthographic_camera({1, -1, 1}, target, span, aspect, {target, span});
}

Camera eye_camera(glm::vec3 eye, glm::vec3 target) {
    const glm::mat4 turned = glm::lookAtRH(eye, target, {0, 0, 1});
    glm::mat4 projection = glm::perspectiveRH_ZO(glm::radians(60.F), aspect, 0.05F, 50.F);
    projection[1][1] *= -1;
    return {.model_to_eye = glm::scale(glm::mat4(1), glm::vec3(0.001F)) * turned,
            .projection = projection,
            .room_up = glm::vec3(turned[2])};
}

} // namespace trihedra::testing
