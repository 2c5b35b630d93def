#include "exchange/mesh/three_mf.hpp"

#include "base/text.hpp"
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
<resources>
{resources}</resources>
<build>{items}</build>
</model>
)";

constexpr std::string_view object = R"(<object id="{id}" type="model" name="{name}"{material}><mesh>
<vertices>
{vertices}</vertices>
<triangles>
{triangles}</triangles>
</mesh></object>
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

std::string object_text(std::size_t id, const MeshBody& body, const std::string& material) {
    std::string vertices;
    for (const Eigen::Vector3f& point : body.mesh.points) {
        vertices += fmt::format("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", point.x(), point.y(), point.z());
    }
    std::string triangles;
    for (const Facet& facet : body.mesh.facets) {
        const auto [a, b, c] = facet.corners;
        triangles += fmt::format("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"/>\n", a, b, c);
    }
    return fmt::format(object, fmt::arg("id", id), fmt::arg("name", xml_text(body.label.name)),
                       fmt::arg("material", material), fmt::arg("vertices", vertices),
                       fmt::arg("triangles", triangles));
}

} // namespace

Result<std::string> to_3mf(std::span<const MeshBody> bodies, const std::string& title) {
    const std::size_t materials_id = bodies.size() + 1;
    std::vector<std::string> materials;
    std::string objects;
    std::string items;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        std::string material;
        if (const auto& colour = bodies[i].label.colour) {
            const auto byte = [&](std::size_t channel) { return std::lround(255 * (*colour)[channel]); };
            material = fmt::format(R"( pid="{}" pindex="{}")", materials_id, materials.size());
            materials.push_back(fmt::format(R"(<base name="{}" displaycolor="#{:02X}{:02X}{:02X}"/>)",
                                            xml_text(bodies[i].label.name), byte(0), byte(1), byte(2)));
        }
        objects += object_text(i + 1, bodies[i], material);
        items += fmt::format(R"(<item objectid="{}"/>)", i + 1);
    }
    if (!materials.empty()) {
        objects.insert(0, fmt::format("<basematerials id=\"{}\">\n{}\n</basematerials>\n", materials_id,
                                      fmt::join(materials, "\n")));
    }
    const std::string document =
        fmt::format(model, fmt::arg("name", xml_text(title)), fmt::arg("resources", objects), fmt::arg("items", items));
    return to_zip(
        {{"[Content_Types].xml", content_types}, {"_rels/.rels", relationships}, {"3D/3dmodel.model", document}});
}

} // namespace trihedra
