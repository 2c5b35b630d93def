// What reading and writing STEP share.
#pragma once

#include <TopoDS_Shape.hxx>
#include <mutex>
#include <vector>

namespace trihedra {

/// The reader and the writer share process-wide state, and chatter on standard output unless silenced.
std::unique_lock<std::mutex> take_translator();

/// The solid itself if there is only one.
TopoDS_Shape as_one_shape(const std::vector<TopoDS_Shape>& solids);

} // namespace trihedra
