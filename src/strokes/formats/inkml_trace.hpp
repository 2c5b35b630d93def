#pragma once

#include "base/result.hpp"
#include "strokes/stroke.hpp"

#include <string_view>

namespace trihedra::inkml {

struct Channel {
    std::size_t index = 0; ///< among the values of a point
    double scale = 1;      ///< from the file's numbers to mm, ms or a share of full pressure
};

/// What the values of a trace's points mean.
struct TraceFormat {
    std::size_t regular = 2;      ///< how many values every point has
    std::size_t intermittent = 0; ///< how many more may follow
    Channel x{0, 1};
    Channel y{1, -1}; ///< runs down the page unless the file says otherwise
    std::optional<Channel> time;
    std::optional<Channel> pressure;
};

/// The samples in the text of a trace element, on the sketch plane of the first view.
Result<std::vector<InkSample>> decode_trace(std::string_view text, const TraceFormat& format, const std::string& place);

} // namespace trihedra::inkml
