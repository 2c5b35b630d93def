#include "reference_part.hpp"

#include "document/document_file.hpp"

namespace trihedra::bench {

Feature plate(double length) {
    return {{1}, "plate", Box{length, 420, 10}};
}

Feature grid_feature(int number) {
    const int row = (number - 1) / 20;
    const Vec3 centre(20 + 20 * ((number - 1) % 20), 20 + 20 * row, 10);
    const FaceName top{{1}, "end"};
    if (number % 2 == 1) {
        return {{number + 1}, "pad", Box{8, 8, 6}, Operation::add, {centre - Vec3(4, 4, 0)}, top};
    }
    return {{number + 1}, "through_hole", Cylinder{8, 10}, Operation::cut, {centre, Vec3(1, -1, -1).asDiagonal()}, top,
            true};
}

std::vector<Feature> reference_part(int features, double plate_length) {
    std::vector<Feature> all{plate(plate_length)};
    for (int number = 1; number <= features; ++number) {
        all.push_back(grid_feature(number));
    }
    return all;
}

void write_document(const std::filesystem::path& path, const std::vector<Feature>& features) {
    Document document;
    for (const Feature& feature : features) {
        document.perform("", InsertFeature{{feature}});
    }
    require(DocumentFile::write(path, document.log(), {}));
}

KernelProcess kernel_process() {
    return {{TRIHEDRA_BINARY, "--serve-kernel"}};
}

std::filesystem::path scratch_file(const std::string& name) {
    std::filesystem::create_directories(SCRATCH_DIR);
    return std::filesystem::path(SCRATCH_DIR) / name;
}

} // namespace trihedra::bench
