#include "render/vulkan/device.hpp"
#include "rig/child_process.hpp"
#include "rig/scripted_headset.hpp"

#include "support/catch.hpp"

#define XR_USE_GRAPHICS_API_VULKAN
#include <openxr/openxr.h>
#include <openxr/openxr_platform.h>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// The least that gets an application a session.
struct BareClient {
    XrInstance instance = XR_NULL_HANDLE;
    XrSystemId system = XR_NULL_SYSTEM_ID;
    XrSession session = XR_NULL_HANDLE;
    std::optional<vulkan::Instance> graphics;
    std::optional<vulkan::Device> device;

    BareClient() {
        const char* extension = XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME;
        const XrInstanceCreateInfo info{.type = XR_TYPE_INSTANCE_CREATE_INFO,
                                        .applicationInfo = {"bare", 1, "", 0, XR_MAKE_VERSION(1, 0, 0)},
                                        .enabledExtensionCount = 1,
                                        .enabledExtensionNames = &extension};
        REQUIRE(xrCreateInstance(&info, &instance) == XR_SUCCESS);
        const XrSystemGetInfo wanted{XR_TYPE_SYSTEM_GET_INFO, nullptr, XR_FORM_FACTOR_HEAD_MOUNTED_DISPLAY};
        REQUIRE(xrGetSystem(instance, &wanted, &system) == XR_SUCCESS);

        VkResult result = VK_ERROR_UNKNOWN;
        graphics.emplace(std::span<const char* const>{}, [&](const VkInstanceCreateInfo& what, VkInstance& made) {
            const XrVulkanInstanceCreateInfoKHR request{
                XR_TYPE_VULKAN_INSTANCE_CREATE_INFO_KHR, nullptr, system, 0, vkGetInstanceProcAddr, &what};
            call<PFN_xrCreateVulkanInstanceKHR>("xrCreateVulkanInstanceKHR", &request, &made, &result);
            return result;
        });
        const XrVulkanGraphicsDeviceGetInfoKHR which{XR_TYPE_VULKAN_GRAPHICS_DEVICE_GET_INFO_KHR, nullptr, system,
                                                     graphics->get()};
        VkPhysicalDevice gpu = VK_NULL_HANDLE;
        call<PFN_xrGetVulkanGraphicsDevice2KHR>("xrGetVulkanGraphicsDevice2KHR", &which, &gpu);
        device.emplace(
            vulkan::usable_gpu(gpu).value(), std::span<const char* const>{},
            [&](const VkDeviceCreateInfo& what, VkDevice& made) {
                const XrVulkanDeviceCreateInfoKHR request{
                    XR_TYPE_VULKAN_DEVICE_CREATE_INFO_KHR, nullptr, system, 0, vkGetInstanceProcAddr, gpu, &what};
                call<PFN_xrCreateVulkanDeviceKHR>("xrCreateVulkanDeviceKHR", &request, &made, &result);
                return result;
            });
    }
    ~BareClient() { xrDestroyInstance(instance); }
    BareClient(const BareClient&) = delete;
    BareClient& operator=(const BareClient&) = delete;

    template <typename Function, typename... Arguments>
    void call(const char* name, Arguments... arguments) const {
        PFN_xrVoidFunction function = nullptr;
        REQUIRE(xrGetInstanceProcAddr(instance, name, &function) == XR_SUCCESS);
        REQUIRE(reinterpret_cast<Function>(function)(instance, arguments...) == XR_SUCCESS);
    }

    XrResult create_session() {
        const XrGraphicsBindingVulkan2KHR binding{
            XR_TYPE_GRAPHICS_BINDING_VULKAN2_KHR, nullptr, graphics->get(), device->gpu().handle, device->get(),
            device->gpu().queue_family,           0};
        const XrSessionCreateInfo info{XR_TYPE_SESSION_CREATE_INFO, &binding, 0, system};
        return xrCreateSession(instance, &info, &session);
    }
};

} // namespace

TEST_CASE("hello_xr runs on the runtime, sees its controllers and exits when asked") {
    ScriptedHeadset headset("hello_xr");
    // What the validation layers make of another project's program is not in question here.
    unsetenv("XR_ENABLE_API_LAYERS");
    unsetenv("VK_INSTANCE_LAYERS");
    ChildProcess hello({HELLO_XR, "-g", "Vulkan2"}, headset.folder() / "output.txt");
    headset.play("frames 3");
    const auto before = headset.capture("before");
    headset.play("move right 0.1 1.6 -0.5 4\ninput right squeeze/value 1\nframes 2");
    const auto after = headset.capture("after");
    headset.queue("exit");

    CHECK(hello.wait() == 0);
    CHECK_THAT(headset.violations(), Catch::Matchers::Equals(std::vector<std::string>{}));
    CHECK((before[0].rgba != before[1].rgba));
    CHECK((before[0].rgba != after[0].rgba));
    CHECK_FALSE(headset.logged("vibrate right").empty());
    CHECK(headset.logged("state").back() == "state EXITING");
}

TEST_CASE("calls out of order are refused and logged") {
    const ScriptedHeadset headset("out-of-order", "no-such-verb");
    std::size_t faults = 1;
    const auto refused = [&](XrResult result, XrResult expected) {
        return result == expected && headset.violations().size() == ++faults;
    };
    BareClient client;
    CHECK(refused(client.create_session(), XR_ERROR_GRAPHICS_REQUIREMENTS_CALL_MISSING));
    XrGraphicsRequirementsVulkan2KHR requirements{XR_TYPE_GRAPHICS_REQUIREMENTS_VULKAN2_KHR};
    client.call<PFN_xrGetVulkanGraphicsRequirements2KHR>("xrGetVulkanGraphicsRequirements2KHR", client.system,
                                                         &requirements);
    REQUIRE(client.create_session() == XR_SUCCESS);
    XrSession session = client.session;

    XrFrameState frame{XR_TYPE_FRAME_STATE};
    const XrSessionBeginInfo begin{XR_TYPE_SESSION_BEGIN_INFO, nullptr, XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO};
    const XrFrameEndInfo end{XR_TYPE_FRAME_END_INFO, nullptr, 1, XR_ENVIRONMENT_BLEND_MODE_OPAQUE};
    CHECK(refused(xrWaitFrame(session, nullptr, &frame), XR_ERROR_SESSION_NOT_RUNNING));
    CHECK(xrBeginSession(session, &begin) == XR_SUCCESS);
    CHECK(refused(xrBeginSession(session, &begin), XR_ERROR_SESSION_RUNNING));
    CHECK(refused(xrEndSession(session), XR_ERROR_SESSION_NOT_STOPPING));
    CHECK(refused(xrBeginFrame(session, nullptr), XR_ERROR_CALL_ORDER_INVALID));
    CHECK(xrWaitFrame(session, nullptr, &frame) == XR_SUCCESS);
    CHECK(refused(xrEndFrame(session, &end), XR_ERROR_CALL_ORDER_INVALID));
    CHECK(xrBeginFrame(session, nullptr) == XR_SUCCESS);
    CHECK(xrEndFrame(session, &end) == XR_SUCCESS);

    XrSwapchainCreateInfo shape{XR_TYPE_SWAPCHAIN_CREATE_INFO,
                                nullptr,
                                0,
                                XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT,
                                VK_FORMAT_R8G8B8A8_SRGB,
                                4,
                                16,
                                16,
                                1,
                                1,
                                1};
    XrSwapchain swapchain = XR_NULL_HANDLE;
    CHECK(refused(xrCreateSwapchain(session, &shape, &swapchain), XR_ERROR_FEATURE_UNSUPPORTED));
    shape.sampleCount = 1;
    REQUIRE(xrCreateSwapchain(session, &shape, &swapchain) == XR_SUCCESS);
    const XrSwapchainImageWaitInfo wait{XR_TYPE_SWAPCHAIN_IMAGE_WAIT_INFO};
    std::uint32_t index = 0;
    CHECK(refused(xrWaitSwapchainImage(swapchain, &wait), XR_ERROR_CALL_ORDER_INVALID));
    CHECK(xrAcquireSwapchainImage(swapchain, nullptr, &index) == XR_SUCCESS);
    CHECK(refused(xrReleaseSwapchainImage(swapchain, nullptr), XR_ERROR_CALL_ORDER_INVALID));
}
