#include "render/renderer.hpp"

#include "render/line_pieces.hpp"
#include "render/marks.hpp"

namespace trihedra::render {
namespace {

vulkan::DescriptorPool make_descriptor_pool(const vulkan::Device& device, std::uint32_t sets) {
    const std::array<VkDescriptorPoolSize, 3> sizes{{{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, sets},
                                                     {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, sets},
                                                     {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, sets}}};
    return vulkan::DescriptorPool::make(
        device.get(), VkDescriptorPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                                 .maxSets = sets,
                                                 .poolSizeCount = vulkan::count_of(sizes),
                                                 .pPoolSizes = sizes.data()});
}

} // namespace

Renderer::Renderer(const vulkan::Device& device, const TargetFormat& format)
    : device_(device), views_(format.views), target_(device, format), pipelines_(device, target_.pass()),
      atlas_(device), meshes_(device), descriptor_pool_(make_descriptor_pool(device, frames_in_flight)) {
    for (std::size_t i = 0; i < frames_in_flight; ++i) {
        frames_.push_back({vulkan::Commands(device), vulkan::UploadArena(device), allocate_descriptors()});
    }
}

Renderer::~Renderer() {
    device_.wait_idle();
}

void Renderer::set_images(std::span<const VkImage> images, VkExtent2D extent) {
    device_.wait_idle();
    target_.set_images(images, extent);
}

void Renderer::set_depth_images(std::span<const VkImage> images, VkFormat format) {
    device_.wait_idle();
    depth_target_.emplace(device_, images, vulkan::TextureShape{format, target_.extent(), views_});
    depth_pipelines_.emplace(device_, depth_target_->pass(), pipelines_.layout.get());
}

FrameCost Renderer::draw(const Scene& scene, std::span<const Camera> cameras, std::uint32_t image_index,
                         const vulkan::Semaphores& semaphores, std::optional<std::uint32_t> depth_index) {
    Frame& frame = frames_[frames_drawn_++ % frames_in_flight];
    VkCommandBuffer commands = frame.commands.begin();
    frame.arena.reset();

    const Viewer viewer(cameras, {target_.extent().width, target_.extent().height});
    const std::size_t earlier_uploads = meshes_.uploads();
    const Marks marks = lay_out_marks(scene, viewer, glyphs_);
    frame.buffers = {.meshes = meshes_.update(scene, commands, frame.arena),
                     .grids = frame.arena.add(grid_patches(scene.grids)),
                     .ink = frame.arena.add(ink_pieces(scene.lines, viewer)),
                     .labels = frame.arena.add(marks.labels),
                     .panel_backs = frame.arena.add(marks.panel_backs),
                     .panel_tiles = frame.arena.add(marks.panel_tiles),
                     .dots = frame.arena.add(marks.dots),
                     .tints = frame.arena.add(face_tints(scene))};
    atlas_.update(glyphs_, commands, frame.arena);
    const FrameData uniforms = frame_data(scene, viewer);
    write_descriptors(frame.descriptors, frame.arena.add(std::span(&uniforms, 1)), frame.buffers.tints);

    std::size_t draw_calls = 0;
    // A multiview pass starts with nothing bound.
    const auto bind = [&] {
        vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines_.layout.get(), 0, 1,
                                &frame.descriptors, 0, nullptr);
    };
    target_.record(commands, image_index, [&](std::uint32_t first_view) {
        bind();
        draw_calls += paint(commands, pipelines_, scene, frame.buffers, viewer.pixels_per_point(), first_view);
    });
    if (depth_index) {
        depth_target_->record(commands, *depth_index, [&](std::uint32_t view) {
            bind();
            paint_depth(commands, pipelines_, *depth_pipelines_, scene, frame.buffers, view);
        });
    }
    frame.commands.submit(semaphores);
    return {draw_calls, meshes_.uploads() - earlier_uploads};
}

VkDescriptorSet Renderer::allocate_descriptors() const {
    const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                           .descriptorPool = descriptor_pool_.get(),
                                           .descriptorSetCount = 1,
                                           .pSetLayouts = pipelines_.set_layout.address()};
    VkDescriptorSet descriptors = VK_NULL_HANDLE;
    vulkan::check(vkAllocateDescriptorSets(device_.get(), &info, &descriptors), "set up drawing");
    return descriptors;
}

void Renderer::write_descriptors(VkDescriptorSet descriptors, const vulkan::Slice& uniforms,
                                 const vulkan::Slice& tints) const {
    const VkDescriptorBufferInfo buffer{uniforms.buffer, uniforms.offset, sizeof(FrameData)};
    const VkDescriptorImageInfo image = atlas_.descriptor();
    const VkDescriptorBufferInfo storage{tints.buffer, tints.offset, tints.count * sizeof(std::uint32_t)};
    constexpr auto type = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET;
    const std::array<VkWriteDescriptorSet, 3> writes{
        {{type, nullptr, descriptors, 0, 0, 1, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, nullptr, &buffer},
         {type, nullptr, descriptors, 1, 0, 1, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, &image},
         {type, nullptr, descriptors, 2, 0, 1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, nullptr, &storage}}};
    vkUpdateDescriptorSets(device_.get(), vulkan::count_of(writes), writes.data(), 0, nullptr);
}

} // namespace trihedra::render
