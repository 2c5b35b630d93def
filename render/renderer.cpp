#include "render/renderer.hpp"

#include "render/line_pieces.hpp"
#include "render/marks.hpp"

namespace trihedra::render {
namespace {

vulkan::DescriptorPool make_descriptor_pool(const vulkan::Device& device, std::uint32_t sets) {
    const std::array<VkDescriptorPoolSize, 2> sizes{
        {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, sets}, {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, sets}}};
    return vulkan::DescriptorPool::make(
        device.get(), VkDescriptorPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                                 .maxSets = sets,
                                                 .poolSizeCount = vulkan::count_of(sizes),
                                                 .pPoolSizes = sizes.data()});
}

} // namespace

Renderer::Renderer(const vulkan::Device& device, const TargetFormat& format)
    : device_(device), target_(device, format), pipelines_(device, target_.pass()), atlas_(device), meshes_(device),
      descriptor_pool_(make_descriptor_pool(device, frames_in_flight)) {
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

FrameCost Renderer::draw(const Scene& scene, std::span<const Camera> cameras, std::uint32_t image_index,
                         const vulkan::Semaphores& semaphores) {
    Frame& frame = frames_[frames_drawn_++ % frames_in_flight];
    VkCommandBuffer commands = frame.commands.begin();
    frame.arena.reset();

    const Viewer viewer(cameras, {target_.extent().width, target_.extent().height});
    const std::size_t earlier_uploads = meshes_.uploads();
    frame.buffers = {.meshes = meshes_.update(scene, commands, frame.arena),
                     .grids = frame.arena.add(grid_patches(scene.grids)),
                     .ink = frame.arena.add(ink_pieces(scene.lines, viewer)),
                     .marks = frame.arena.add(lay_out_marks(scene, viewer, glyphs_))};
    atlas_.update(glyphs_, commands, frame.arena);
    const FrameData uniforms = frame_data(scene, viewer);
    write_descriptors(frame.descriptors, frame.arena.add(std::span(&uniforms, 1)));

    std::size_t draw_calls = 0;
    target_.record(commands, image_index, [&](std::uint32_t first_view) {
        // A multiview pass starts with nothing bound.
        vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines_.layout.get(), 0, 1,
                                &frame.descriptors, 0, nullptr);
        draw_calls += paint(commands, pipelines_, scene, frame.buffers, viewer.pixels_per_point(), first_view);
    });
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

void Renderer::write_descriptors(VkDescriptorSet descriptors, const vulkan::Slice& uniforms) const {
    const VkDescriptorBufferInfo buffer{uniforms.buffer, uniforms.offset, sizeof(FrameData)};
    const VkDescriptorImageInfo image = atlas_.descriptor();
    const std::array writes{VkWriteDescriptorSet{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                                 .dstSet = descriptors,
                                                 .dstBinding = 0,
                                                 .descriptorCount = 1,
                                                 .descriptorType = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
                                                 .pBufferInfo = &buffer},
                            VkWriteDescriptorSet{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                                 .dstSet = descriptors,
                                                 .dstBinding = 1,
                                                 .descriptorCount = 1,
                                                 .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                                                 .pImageInfo = &image}};
    vkUpdateDescriptorSets(device_.get(), vulkan::count_of(writes), writes.data(), 0, nullptr);
}

} // namespace trihedra::render
