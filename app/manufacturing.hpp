#pragma once

#include "app/report.hpp"
#include "manufacturing/report/chapters.hpp"
#include "modeling/process/kernel_process.hpp"

namespace trihedra {

/// This program again, as the analyst's process.
KernelProcess own_analyst();

/// "features", "machining", "turned", "moulding" or "tolerances".
manufacturing::Topic topic_named(std::string_view name);

/// The finished findings for the editor's part, with only as much worked out as the topic needs.
std::shared_ptr<const manufacturing::Findings> analyse(Editor& editor, manufacturing::Topic topic,
                                                       const manufacturing::MouldingRules& rules);

/// "x", "-y" or three numbers with commas between them, as a unit vector.
Result<Vec3> direction_option(const std::string& option, const std::string& text);

Json making_report(manufacturing::Topic topic, const manufacturing::Findings& findings);

} // namespace trihedra
