#include "exchange/step_files.hpp"
#include "exchange/step_text.hpp"

#include "fuzz.hpp"

void trihedra::testing::fuzz(std::string_view bytes) {
    constexpr std::size_t room = 1 << 20;
    const Result<std::vector<UnpackedFile>> files = unpack_step(bytes, room);
    require_value_or_one_line(files);
    for (const UnpackedFile& file : files.value_or(std::vector<UnpackedFile>())) {
        require(file.bytes.size() <= std::max(room, bytes.size()), "nothing is unpacked beyond the limit");
        require_value_or_one_line(step_text(file.bytes));
        for (const std::string& name : document_strings(file.bytes)) {
            find_part_file(*files, name, file.path);
        }
    }
}
