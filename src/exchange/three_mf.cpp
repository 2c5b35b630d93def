#include "exchange/three_mf.hpp"

#include "base/text.hpp"
#include "exchange/closed_mesh.hpp"
#include "exchange/zip.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

constexpr std::string_view content_types = R"(<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
)";

constexpr std::string_view relationships = R"(<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model"
 Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
)";

constexpr std::string_view model = R"(<?xml version="1.0" encoding="UTF-8"?>
<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Title">{name}</metadata>
<metadata name="Application">Trihedra</metadata>
<resources><object id="1" type="model" name="{name}"><mesh>
<vertices>
{vertices}</vertices>
<triangles>
{triangles}</triangles>
</mesh></object></resources>
<build><item objectid="1"/></build>
</model>
)";

std::string xml_text(std::string_view name) {
    std::string text;
    for (const char c : to_utf8(printable_characters(name))) {
        switch (c) {
        case '<':
            text += "&lt;";
            break;
        case '>':
            text += "&gt;";
            break;
        case '&':
            text += "&amp;";
            break;
        case '"':
            text += "&quot;";
            break;
        default:
            text += c;
        }
    }
    return text;
}

} // namespace

Result<std::string> to_3mf(const BuiltPart& part, const std::string& name) {
    const ClosedMesh mesh = closed_mesh(part);
    if (mesh.facets.empty()) {
        return fail("", "there is no solid to export");
    }
    std::string vertices;
    for (const Eigen::Vector3f& point : mesh.points) {
        vertices += fmt::format("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", point.x(), point.y(), point.z());
    }
    std::string triangles;
    for (const Facet& facet : mesh.facets) {
        const auto [a, b, c] = facet.corners;
        triangles += fmt::format("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"/>\n", a, b, c);
    }
    const std::string document = fmt::format(model, fmt::arg("name", xml_text(name)), fmt::arg("vertices", vertices),
                                             fmt::arg("triangles", triangles));
    return to_zip(
        {{"[Content_Types].xml", content_types}, {"_rels/.rels", relationships}, {"3D/3dmodel.model", document}});
}

} // namespace trihedra
