#pragma once

#include "render/vulkan/device.hpp"

namespace trihedra::render {

/// A way of drawing something twice: where it is in view, and where something opaque covers it.
struct SeenAndHidden {
    vulkan::Pipeline seen;
    vulkan::Pipeline hidden;
};

/// Every pipeline, made up front so that no frame waits for a shader. They share one layout.
struct Pipelines {
    Pipelines(const vulkan::Device& device, VkRenderPass pass);

    vulkan::DescriptorSetLayout set_layout;
    vulkan::PipelineLayout layout;

    vulkan::Pipeline backdrop;
    vulkan::Pipeline solid;
    vulkan::Pipeline grid;
    SeenAndHidden ghost;
    vulkan::Pipeline ghost_depth;
    SeenAndHidden edges;
    SeenAndHidden silhouettes;
    SeenAndHidden ink;
    vulkan::Pipeline marks;
    vulkan::Pipeline panel_backs;
};

/// For a pass that has one sample, and depth but no colour.
struct DepthPipelines {
    DepthPipelines(const vulkan::Device& device, VkRenderPass pass, VkPipelineLayout layout);

    vulkan::Pipeline solid;
    vulkan::Pipeline panel_backs;
};

} // namespace trihedra::render
