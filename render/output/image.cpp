#include "render/output/image.hpp"

#include "base/files.hpp"

#include <png.h>

namespace trihedra {

Result<std::string> to_png(const Image& image) {
    png_image header{.version = PNG_IMAGE_VERSION,
                     .width = static_cast<png_uint_32>(image.width),
                     .height = static_cast<png_uint_32>(image.height),
                     .format = PNG_FORMAT_RGBA};
    if (image.width <= 0 || image.height <= 0 || image.rgba.size() != std::size_t{4} * image.width * image.height) {
        return fail("", "the picture's pixels do not match its size");
    }
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&header, bytes.data(), &size, 0, image.rgba.data(), 0, nullptr) == 0) {
        return fail("", header.message);
    }
    bytes.resize(size);
    return bytes;
}

Result<> write_png(const std::filesystem::path& path, const Image& image) {
    const Result<std::string> bytes = to_png(image);
    return bytes ? write_file(path, *bytes) : fail(path.string(), bytes.error().cause);
}

} // namespace trihedra
