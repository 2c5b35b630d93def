#include "strokes/formats/inkml_trace.hpp"

#include "base/input_limits.hpp"
#include "base/json_file.hpp"

#include <fmt/format.h>

#include <charconv>

namespace trihedra::inkml {
namespace {

constexpr std::string_view blanks = " \t\r\n";

/// Whether anything is left.
bool skip_blanks(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return !text.empty();
}

bool take(std::string_view& text, char symbol) {
    const bool found = skip_blanks(text) && text.front() == symbol;
    text.remove_prefix(found ? 1 : 0);
    return found;
}

/// A decimal, a hexadecimal after '#', or a truth value. It needs no blank after it: "3-5" is two numbers.
std::optional<double> take_number(std::string_view& text) {
    if (const bool truth = take(text, 'T'); truth || take(text, 'F')) {
        return truth ? 1 : 0;
    }
    const double sign = take(text, '-') ? -1 : 1;
    const bool hexadecimal = take(text, '#');
    const char* end = text.data() + text.size();
    double number = 0;
    const auto read =
        std::from_chars(text.data(), end, number, hexadecimal ? std::chars_format::hex : std::chars_format::general);
    if (read.ec != std::errc() || !std::isfinite(number) || number < 0) {
        return std::nullopt;
    }
    text = {read.ptr, end};
    return sign * number;
}

/// Follows one channel along a trace. A prefix says whether its numbers are values (!), first differences (') or
/// second differences ("), and holds until the next prefix.
class ChannelState {
public:
    /// Takes this channel's entry off the text of a point. False if it is malformed.
    bool advance(std::string_view& text) {
        order_ = take(text, '!') ? 0 : take(text, '\'') ? 1 : take(text, '"') ? 2 : order_;
        if (take(text, '?')) { // not measured
            return true;
        }
        const std::optional<double> number = take(text, '*') ? differences_[order_] : take_number(text);
        if (!number) {
            return false;
        }
        const std::array<double, 3> before = differences_;
        differences_[order_] = *number;
        for (std::size_t i = order_; i > 0; --i) {
            differences_[i - 1] += differences_[i];
        }
        for (std::size_t i = order_ + 1; known_ && i < differences_.size(); ++i) {
            differences_[i] = differences_[i - 1] - before[i - 1];
        }
        known_ = true;
        return true;
    }

    std::optional<double> value() const { return known_ ? std::optional(differences_[0]) : std::nullopt; }

private:
    std::array<double, 3> differences_{}; ///< by order, from the value itself
    std::size_t order_ = 0;
    bool known_ = false;
};

Result<> advance(std::vector<ChannelState>& channels, std::string_view point, std::size_t regular) {
    std::size_t count = 0;
    for (; count < channels.size() && skip_blanks(point); ++count) {
        if (const std::string_view entry = point; !channels[count].advance(point)) {
            return fail("", quoted_briefly(entry.substr(0, entry.find_first_of(blanks))) + " is not a finite number");
        }
    }
    if (count < regular || skip_blanks(point)) {
        return fail("", fmt::format("it has {} values than the {} channels of its trace format",
                                    count < regular ? "fewer" : "more", count < regular ? regular : count));
    }
    return {};
}

Result<InkSample> sample_of(const std::vector<ChannelState>& channels, const TraceFormat& format) {
    const auto measure = [&](const std::optional<Channel>& channel) -> std::optional<double> {
        const std::optional<double> value = channel ? channels[channel->index].value() : std::nullopt;
        return value ? std::optional(*value * channel->scale) : std::nullopt;
    };
    const std::optional<double> x = measure(format.x);
    const std::optional<double> y = measure(format.y);
    if (!x || !y) {
        return fail("", "its X or Y is not given");
    }
    if (const Vec2 at(*x, *y); !at.allFinite() || at.cwiseAbs().maxCoeff() > largest_length) {
        return fail("", fmt::format("a coordinate is beyond the limit of {} mm", largest_length));
    }
    const double pressure = measure(format.pressure).value_or(1);
    if (!std::isfinite(pressure)) {
        return fail("", "its pressure is not a finite number");
    }
    return InkSample{IsoView().on_plane({*x, *y}), measure(format.time), std::clamp(pressure, 0.0, 1.0)};
}

} // namespace

Result<std::vector<InkSample>> decode_trace(std::string_view text, const TraceFormat& format,
                                            const std::string& place) {
    std::vector<ChannelState> channels(format.regular + format.intermittent);
    std::vector<InkSample> samples;
    while (skip_blanks(text)) {
        if (samples.size() == max_points_per_stroke) {
            return fail(place, fmt::format("the stroke has more than {} points", max_points_per_stroke));
        }
        const std::string_view point = text.substr(0, text.find(','));
        text.remove_prefix(std::min(point.size() + 1, text.size()));
        const Result<InkSample> sample =
            advance(channels, point, format.regular).and_then([&] { return sample_of(channels, format); });
        if (!sample) {
            return fail(fmt::format("{}, point {}", place, samples.size() + 1), sample.error().cause);
        }
        samples.push_back(*sample);
    }
    return samples;
}

} // namespace trihedra::inkml
