#include "render/pipelines.hpp"

#include "render/embedded.hpp"
#include "render/shader_data.hpp"
#include "render/target.hpp"

namespace trihedra::render {
namespace {

using vulkan::count_of;

/// A shader input: its format, and its size in a tightly packed struct.
struct Attribute {
    VkFormat format;
    std::uint32_t size;
};
constexpr Attribute uint1{VK_FORMAT_R32_UINT, 4};
constexpr Attribute float1{VK_FORMAT_R32_SFLOAT, 4};
constexpr Attribute float2{VK_FORMAT_R32G32_SFLOAT, 8};
constexpr Attribute float3{VK_FORMAT_R32G32B32_SFLOAT, 12};
constexpr Attribute float4{VK_FORMAT_R32G32B32A32_SFLOAT, 16};

template <typename Item, Attribute... members>
constexpr auto attributes_of() {
    static_assert((members.size + ...) == sizeof(Item));
    return std::array{members...};
}
constexpr auto mesh_vertex = attributes_of<MeshVertex, float3, float3, uint1>();
constexpr auto line_piece = attributes_of<LinePiece, float3, float3, float3, float3>();
constexpr auto ink_piece = attributes_of<InkPiece, float3, float3, float3, float3, float4, float2>();
constexpr auto curved_triangle = attributes_of<CurvedTriangle, float3, float3, float3, float3, float3, float3>();
constexpr auto grid_patch = attributes_of<GridPatch, float3, float3, float3, float3>();
constexpr auto mark = attributes_of<Mark, float3, float3, float3, float4, float4, float4, float1>();

enum class Geometry {
    strips, ///< one triangle strip for each instance
    mesh,   ///< the front faces of indexed triangles
};

enum class Output {
    blend,
    opaque,
    depth_only,
};

struct Recipe {
    embedded::Spirv vertex;
    embedded::Spirv fragment;
    std::span<const Attribute> attributes;
    Geometry geometry = Geometry::strips;
    Output output = Output::blend;
    VkCompareOp depth_test = VK_COMPARE_OP_LESS_OR_EQUAL;
    VkBool32 variant = VK_FALSE; ///< the vertex shader's specialisation constant, if it has one
    bool takes_depth = false;    ///< though it is not an opaque mesh
};

Recipe mark_recipe(bool takes_depth) {
    return {.vertex = embedded::mark_vert,
            .fragment = embedded::mark_frag,
            .attributes = mark,
            .depth_test = VK_COMPARE_OP_ALWAYS,
            .takes_depth = takes_depth};
}

Recipe where_hidden(Recipe recipe) {
    recipe.depth_test = VK_COMPARE_OP_GREATER;
    return recipe;
}

vulkan::ShaderModule make_module(VkDevice device, embedded::Spirv code) {
    return vulkan::ShaderModule::make(device,
                                      VkShaderModuleCreateInfo{.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                                               .codeSize = code.size_bytes(),
                                                               .pCode = code.data()});
}

VkPipelineColorBlendAttachmentState blending(Output output) {
    constexpr VkColorComponentFlags all =
        VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT;
    return {.blendEnable = output == Output::blend,
            .srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA,
            .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
            .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
            .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
            .colorWriteMask = output == Output::depth_only ? 0 : all};
}

vulkan::Pipeline make_pipeline(VkDevice device, VkRenderPass pass, VkPipelineLayout layout, const Recipe& recipe) {
    const bool is_mesh = recipe.geometry == Geometry::mesh;
    const bool writes_depth = recipe.takes_depth || (is_mesh && recipe.output != Output::blend);
    const bool has_colour = !recipe.fragment.empty();

    const vulkan::ShaderModule vertex = make_module(device, recipe.vertex);
    const vulkan::ShaderModule fragment = has_colour ? make_module(device, recipe.fragment) : vulkan::ShaderModule();
    const VkSpecializationMapEntry constant{0, 0, sizeof recipe.variant};
    const VkSpecializationInfo specialisation{1, &constant, sizeof recipe.variant, &recipe.variant};
    constexpr auto stage_type = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
    const std::array<VkPipelineShaderStageCreateInfo, 2> stages{
        {{stage_type, nullptr, 0, VK_SHADER_STAGE_VERTEX_BIT, vertex.get(), "main", &specialisation},
         {stage_type, nullptr, 0, VK_SHADER_STAGE_FRAGMENT_BIT, fragment.get(), "main", nullptr}}};

    VkVertexInputBindingDescription binding{0, 0,
                                            is_mesh ? VK_VERTEX_INPUT_RATE_VERTEX : VK_VERTEX_INPUT_RATE_INSTANCE};
    std::vector<VkVertexInputAttributeDescription> attributes;
    for (const Attribute& attribute : recipe.attributes) {
        attributes.push_back({count_of(attributes), 0, attribute.format, binding.stride});
        binding.stride += attribute.size;
    }
    const VkPipelineVertexInputStateCreateInfo input{.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                                                     .vertexBindingDescriptionCount = attributes.empty() ? 0U : 1U,
                                                     .pVertexBindingDescriptions = &binding,
                                                     .vertexAttributeDescriptionCount = count_of(attributes),
                                                     .pVertexAttributeDescriptions = attributes.data()};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = is_mesh ? VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP};
    const VkPipelineViewportStateCreateInfo viewport{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
    const VkPipelineRasterizationStateCreateInfo raster{.sType =
                                                            VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                                                        .cullMode = is_mesh ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_NONE,
                                                        .frontFace = VK_FRONT_FACE_COUNTER_CLOCKWISE,
                                                        .depthBiasEnable = writes_depth,
                                                        .lineWidth = 1};
    const VkPipelineMultisampleStateCreateInfo multisample{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = has_colour ? Target::samples : VK_SAMPLE_COUNT_1_BIT};
    const VkPipelineDepthStencilStateCreateInfo depth{.sType =
                                                          VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                                                      .depthTestEnable = VK_TRUE,
                                                      .depthWriteEnable = writes_depth,
                                                      .depthCompareOp = recipe.depth_test};
    const VkPipelineColorBlendAttachmentState attachment = blending(recipe.output);
    const VkPipelineColorBlendStateCreateInfo blend{.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                    .attachmentCount = has_colour ? 1U : 0U,
                                                    .pAttachments = &attachment};
    const std::array states{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR, VK_DYNAMIC_STATE_DEPTH_BIAS};
    const VkPipelineDynamicStateCreateInfo dynamic{.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                   .dynamicStateCount = count_of(states),
                                                   .pDynamicStates = states.data()};

    const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            .stageCount = has_colour ? count_of(stages) : 1,
                                            .pStages = stages.data(),
                                            .pVertexInputState = &input,
                                            .pInputAssemblyState = &assembly,
                                            .pViewportState = &viewport,
                                            .pRasterizationState = &raster,
                                            .pMultisampleState = &multisample,
                                            .pDepthStencilState = &depth,
                                            .pColorBlendState = &blend,
                                            .pDynamicState = &dynamic,
                                            .layout = layout,
                                            .renderPass = pass};
    VkPipeline pipeline = VK_NULL_HANDLE;
    vulkan::check(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline), "compile a shader");
    return {device, pipeline};
}

vulkan::DescriptorSetLayout make_set_layout(VkDevice device) {
    const std::array<VkDescriptorSetLayoutBinding, 3> bindings{
        {{0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, VK_SHADER_STAGE_ALL_GRAPHICS},
         {1, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT},
         {2, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_VERTEX_BIT}}};
    return vulkan::DescriptorSetLayout::make(
        device, VkDescriptorSetLayoutCreateInfo{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                .bindingCount = count_of(bindings),
                                                .pBindings = bindings.data()});
}

vulkan::PipelineLayout make_layout(VkDevice device, const vulkan::DescriptorSetLayout& set_layout) {
    const VkPushConstantRange style{VK_SHADER_STAGE_ALL_GRAPHICS, 0, sizeof(Style)};
    return vulkan::PipelineLayout::make(
        device, VkPipelineLayoutCreateInfo{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                           .setLayoutCount = 1,
                                           .pSetLayouts = set_layout.address(),
                                           .pushConstantRangeCount = 1,
                                           .pPushConstantRanges = &style});
}

} // namespace

Pipelines::Pipelines(const vulkan::Device& device, VkRenderPass pass)
    : set_layout(make_set_layout(device.get())), layout(make_layout(device.get(), set_layout)) {
    using namespace embedded;
    const auto make = [&](const Recipe& recipe) { return make_pipeline(device.get(), pass, layout.get(), recipe); };
    const auto make_both = [&](const Recipe& recipe) {
        return SeenAndHidden{make(recipe), make(where_hidden(recipe))};
    };

    backdrop = make({.vertex = backdrop_vert, .fragment = backdrop_frag, .output = Output::opaque});
    solid = make({surface_vert, surface_frag, mesh_vertex, Geometry::mesh, Output::opaque, VK_COMPARE_OP_LESS});
    grid = make({grid_vert, grid_frag, grid_patch});

    Recipe ghost_faces{surface_vert, surface_frag, mesh_vertex, Geometry::mesh};
    ghost_faces.variant = VK_TRUE;
    ghost = make_both(ghost_faces);
    ghost_depth = make({surface_vert, surface_frag, mesh_vertex, Geometry::mesh, Output::depth_only});

    edges = make_both({edge_vert, line_frag, line_piece});
    silhouettes = make_both({silhouette_vert, line_frag, curved_triangle});
    ink.seen = make({ink_vert, line_frag, ink_piece});
    ink.hidden =
        make(where_hidden({.vertex = ink_vert, .fragment = line_frag, .attributes = ink_piece, .variant = VK_TRUE}));
    marks = make(mark_recipe(false));
    panel_backs = make(mark_recipe(true));
}

DepthPipelines::DepthPipelines(const vulkan::Device& device, VkRenderPass pass, VkPipelineLayout layout) {
    Recipe backs = mark_recipe(true);
    backs.fragment = {};
    solid = make_pipeline(device.get(), pass, layout,
                          {embedded::surface_vert, {}, mesh_vertex, Geometry::mesh, Output::depth_only});
    panel_backs = make_pipeline(device.get(), pass, layout, backs);
}

} // namespace trihedra::render
