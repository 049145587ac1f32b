#include "render/scene/map_shader.h"

#include <vtkOpenGLPolyDataMapper.h>
#include <vtkOpenGLVertexBufferObject.h>
#include <vtkPointData.h>
#include <vtkUniforms.h>

#include "core/foundation/round_step.h"
#include "render/colour_scale.h"
#include "render/scene/poly_data.h"

namespace cenote::render {
namespace {

// Colour and light are found for each vertex, which in software rendering costs far less than for each pixel.
constexpr const char* kVertexShader = R"(//VTK::System::Dec
//VTK::CustomUniforms::Dec
uniform mat4 MCDCMatrix;
uniform mat4 MCVCMatrix;
in vec4 vertexMC;
in vec3 facing;
in vec3 towardsWater;
in vec2 depthAndEvidence;
out vec3 shade;
out vec2 depthAndWetness;
out vec4 insideCuts;

void main() {
    gl_Position = MCDCMatrix * vertexMC;
    vec4 seen = MCVCMatrix * vertexMC;
    insideCuts = vec4(dot(cuts[0], seen), dot(cuts[1], seen), dot(cuts[2], seen), dot(cuts[3], seen));
    vec3 toEye = perspective > 0.5 ? normalize(-seen.xyz) : vec3(0, 0, 1);
    mat3 turn = mat3(MCVCMatrix) / length(MCVCMatrix[0].xyz);
    depthAndWetness = vec2(depthAndEvidence.x, dot(turn * towardsWater, toEye));

    float place = 6.0 * clamp(dot(vec3(depthAndEvidence, 1), shareOfScale), 0.0, 1.0);
    shade = stops[0];
    for (int stop = 1; stop < 7; ++stop) {
        shade = mix(shade, stops[stop], clamp(place - float(stop - 1), 0.0, 1.0));
    }
    if (dot(facing, facing) > 0.01) {
        vec3 normal = normalize(turn * facing);
        float front = dot(normal, toEye);
        normal *= front < 0.0 ? -1.0 : 1.0;
        float key = max(dot(normal, vec3(-0.55, 0.62, 0.56)), 0.0);
        shade *= (0.26 + 0.32 * abs(front) + 0.56 * key) * (front < 0.0 ? 0.8 : 1.0);
    }
})";

constexpr const char* kFragmentShader = R"(//VTK::System::Dec
//VTK::CustomUniforms::Dec
//VTK::Output::Dec
in vec3 shade;
in vec2 depthAndWetness;
in vec4 insideCuts;

void main() {
    float level = depthAndWetness.x * contours.x;
    float slope = fwidth(level);
    if (depthAndWetness.x < kept.x || depthAndWetness.x > kept.y || depthAndWetness.y < kept.z ||
        any(lessThan(insideCuts, vec4(0)))) {
        discard;
    }
    float pixelsAway = abs(fract(level + 0.5) - 0.5) / max(slope, 1e-4);
    float contour = slope > 1e-3 ? clamp(contours.y - pixelsAway, 0.0, 1.0) : 0.0;
    gl_FragData[0] = vec4(shade * (1.0 - 0.2 * contour), 1.0);
})";

void setTriple(vtkUniforms& uniforms, const char* name, const Eigen::Vector3d& value) {
    uniforms.SetUniform3f(name, value.cast<float>().eval().data());
}

void setStops(vtkUniforms& uniforms, const ColourScale& scale, float brightness) {
    std::vector<float> channels;
    for (const QColor colour : scale.stops) {
        channels.insert(channels.end(),
                        {brightness * colour.redF(), brightness * colour.greenF(), brightness * colour.blueF()});
    }
    uniforms.SetUniform3fv("stops", ColourScale::kStops, reinterpret_cast<const float(*)[3]>(channels.data()));
}

/// As planes in the eye's own frame, where single precision is enough.
void setCuts(vtkUniforms& uniforms, const Shot& shot, const Extent& extent) {
    const Viewpoint& view = shot.viewpoint;
    Eigen::Matrix4f planes = Eigen::Matrix4f::Zero();
    for (int index = 0; index < std::min<int>(planes.cols(), static_cast<int>(shot.look.cuts.size())); ++index) {
        const auto& [point, kept] = shot.look.cuts[index];
        planes.col(index) = Eigen::Vector4d(kept.dot(view.right()), kept.dot(view.up()), -kept.dot(view.forward()),
                                            kept.dot(drawingEye(extent, view) - point))
                                .cast<float>();
    }
    uniforms.SetUniform4fv("cuts", 4, reinterpret_cast<const float(*)[4]>(planes.data()));
}

} // namespace

MapShader::MapShader(Layer layer) : layer_(layer) {
    program_->SetVertexShaderCode(kVertexShader);
    program_->SetFragmentShaderCode(kFragmentShader);
    property_->LightingOff();
}

vtkSmartPointer<vtkActor> MapShader::actorFor(const Mesh& mesh, const WorldVector& corner, double resolution) {
    using Vertex = Mesh::Vertex;
    const auto data = polyData(floatArray("position", mesh.vertices, [](const Vertex& at) { return at.position; }),
                               mesh.corners.empty() ? 1 : 3, mesh.corners);
    const vtkNew<vtkOpenGLPolyDataMapper> mapper;
    const auto attach = [&](const char* name, auto tupleOf) {
        data->GetPointData()->AddArray(floatArray(name, mesh.vertices, tupleOf));
        mapper->MapDataArrayToVertexAttribute(name, name, vtkDataObject::FIELD_ASSOCIATION_POINTS, -1);
    };
    attach("facing", [](const Vertex& at) { return at.normal; });
    attach("towardsWater", [](const Vertex& at) { return at.towardsWater; });
    attach("depthAndEvidence", [&](const Vertex& at) {
        return Eigen::Vector2f(static_cast<float>(corner.z() + at.position.z() * resolution), at.evidence);
    });
    mapper->SetInputData(data);
    mapper->SetVBOShiftScaleMethod(vtkOpenGLVertexBufferObject::DISABLE_SHIFT_SCALE);
    mapper->StaticOn();

    auto actor = vtkSmartPointer<vtkActor>::New();
    actor->SetMapper(mapper);
    actor->SetProperty(property_);
    actor->SetShaderProperty(program_);
    actor->SetPosition(corner.x(), corner.y(), corner.z());
    actor->SetScale(resolution);
    actor->ForceOpaqueOn();
    return actor;
}

void MapShader::prepare(const Shot& shot, const Extent& extent, double pixelRatio) {
    constexpr double kUnlimited = 1e9;
    const Look& look = shot.look;
    const bool walls = layer_ == Layer::Map;
    const bool cut = walls && look.cutaway && !shot.content.slab;
    const double span = extent.depths.deepest - extent.depths.shallowest;

    vtkUniforms& vertex = *program_->GetVertexCustomUniforms();
    ColourScale scale = scaleFor(look.colouring);
    if (!walls) {
        scale.stops.fill(look.colourOf(layer_).rgb());
    }
    // The pale end of the scale would be lost against a white background.
    setStops(vertex, scale, look.daylight && walls ? 0.88F : 1);
    const Eigen::Vector3d byDepth = Eigen::Vector3d(1, 0, -extent.depths.shallowest) / span;
    setTriple(vertex, "shareOfScale", look.colouring == Colouring::Depth ? byDepth : Eigen::Vector3d(0, 1, 0));
    setCuts(vertex, shot, extent);
    vertex.SetUniformf("perspective", shot.viewpoint.parallel ? 0 : 1);

    vtkUniforms& fragment = *program_->GetFragmentCustomUniforms();
    const DepthRange kept = look.slice.value_or(DepthRange{-kUnlimited, kUnlimited});
    setTriple(fragment, "kept", {kept.shallowest, kept.deepest, cut ? -0.1 : -kUnlimited});
    const bool contoured = walls && look.style == MapStyle::Surface && !shot.content.slab;
    const double interval = roundStep(span / look.metresPerUnit / 12) * look.metresPerUnit;
    setTriple(fragment, "contours", {1 / interval, contoured ? 0.8 * pixelRatio : 0, 0});

    const double cellPixels =
        shot.content.snapshot->map.resolution() / shot.viewpoint.metresPerPixel(shot.viewpoint.target);
    property_->SetPointSize(static_cast<float>((walls ? std::clamp(0.6 * cellPixels, 1.5, 5.0) : 1.5) * pixelRatio));
    property_->SetBackfaceCulling(static_cast<vtkTypeBool>(cut || shot.content.slab || look.style == MapStyle::Voxels));
}

} // namespace cenote::render
