#include "app/console/survey/survey_work.h"

#include <QCheckBox>
#include <QDir>

#include "app/console/dialogs.h"
#include "core/formats/atomic_file.h"
#include "core/formats/site_file.h"
#include "core/formats/track_table.h"
#include "widgets/controls/parameter_row.h"
#include "widgets/controls/parts.h"
#include "widgets/survey/drawing_view.h"

namespace cenote::console {
namespace {

QString exportFilters() {
    QStringList filters{SurveyWork::tr("All files (*)")};
    for (const formats::ExportFormat& format : formats::exportFormats()) {
        filters += QString("%1 (*%2)").arg(QString::fromUtf8(format.holds), QString::fromUtf8(format.extension));
    }
    return filters.join(";;");
}

QCheckBox* switchFor(const QString& name, const QString& help) {
    auto* box = new QCheckBox(name);
    widgets::describe(*box, name, help);
    return box;
}

} // namespace

SurveyWork::SurveyWork(QWidget& window, Deck& deck, const Commands& commands, const session::Player& player,
                       SurveyTools& tools)
    : window_(window), deck_(deck), commands_(commands), player_(player), tools_(tools) {
    connect(commands.refine, &QAction::triggered, this, &SurveyWork::askToRefine);
    connect(commands.measureWater, &QAction::triggered, this, &SurveyWork::measureWater);
    connect(commands.showGaps, &QAction::triggered, this, &SurveyWork::showGaps);
    connect(commands.exportSurvey, &QAction::triggered, this, &SurveyWork::askToExport);
    onChoice(commands.drawings, this, [this](int index) { draw(static_cast<formats::View>(index)); });
    connect(commands.compareMaps, &QAction::triggered, this, [this] {
        askForFile(window_, tr("Compare with a map"), tr("Maps (*.cmap *.bt *.ot *.obj *.ply *.stl)"),
                   [this](const QString& path) { compareWith(path); });
    });
    connect(commands.mergeMaps, &QAction::triggered, this, [this] {
        askToSave(window_, tr("Save the merged map"), tr("Cenote maps (*.cmap)"), "merged.cmap",
                  [this, merger = merger_](const QString& path) { save(path, merger, {}); });
    });
}

void SurveyWork::startOver(const session::Opened& opened) {
    job_.cancel();
    divePaths_ = opened.paths.isEmpty() ? QStringList() : opened.identity.split('\n');
    logs_ = opened.logs.value_or(session::LogOptions());
    inputs_ = opened.site ? opened.site->inputs : std::vector<std::filesystem::path>();
    for (const QString& path : opened.paths) {
        inputs_.emplace_back(path.toStdString());
        for (const QFileInfo& file : opened.replay ? QDir(path).entryInfoList(QDir::Files) : QFileInfoList()) {
            inputs_.emplace_back(file.filePath().toStdString());
        }
    }
    Commands::allow({commands_.refine},
                    opened.replay ? QString() : tr("Open the dive, and play it as far as you want."));
    Commands::allow({commands_.mergeMaps}, tr("Compare with another map first."));
}

std::function<survey::Site()> SurveyWork::shownSite() const {
    return [site = tools_.site(), box = tools_.box()] { return box ? cropped(site, *box) : site; };
}

void SurveyWork::askToRefine() {
    const double resolution = tools_.site().grid.resolution();
    auto* cell = new widgets::ParameterRow({"resolution", QT_TRANSLATE_NOOP("Parameter", "Cell size"), "m", 0.01, 100,
                                            QT_TRANSLATE_NOOP("Parameter", "The side of a cell of the new map.")},
                                           resolution, false);
    const auto chosen = std::make_shared<double>(resolution);
    connect(cell, &widgets::ParameterRow::edited, this,
            [cell, chosen](double value) { cell->setValue(*chosen = value); });
    cell->setValue(resolution);
    auto* form = new QWidget;
    form->setLayout(widgets::columnOf(
        {widgets::wrappedLabel(tr("The dive is refined as far as it has been played, and is left as it is.")), cell}));
    const auto chooseFolder = [this, chosen] {
        askForFolder(window_, tr("Choose a folder for the refined map"),
                     [this, chosen](const QString& folder) { refine(folder, *chosen); });
    };
    ask(window_, tr("Refine the dive"), form, {{tr("Choose a folder…"), chooseFolder}});
}

void SurveyWork::refine(const QString& folder, double resolution) {
    const std::shared_ptr<const session::Frame> frame = player_.frame();
    if (!frame) {
        return;
    }
    const QStringList paths = frame->recorder ? QStringList{frame->recorder->path.c_str()} : divePaths_;
    const navigation::Snapshot& snapshot = frame->snapshot;
    const refine::FirstPass whole{tools_.site().track, resolution, snapshot.calibration.sonarDelay,
                                  snapshot.settings.useFixes, lostStretchesOf(snapshot.track)};
    job_.start(tr("Refining"), [this, folder, frame, paths, whole, logs = logs_](const formats::Progress& progress) {
        const std::filesystem::path out = folder.toStdString();
        if (exists(out / "map.cmap") || exists(out / "track.csv")) {
            throw Error(tr("%1: holds results already; choose another folder").arg(folder).toStdString());
        }
        const std::unique_ptr<dive::Source> source = session::openSource(paths, logs, progress);
        // A recording may be a moment behind the dive.
        refine::FirstPass first = whole;
        std::erase_if(first.track, [&](const TimedPose& at) { return at.time > source->description().end; });
        if (first.track.empty()) {
            throw Error(tr("there is no track to refine yet").toStdString());
        }
        const refine::Refinement refined = session::refineSource(*source, frame->dive->vehicle, first, progress);
        formats::prepareFolder(out);
        formats::writeTrack(out, "track", refined.site.track);
        formats::writeSite(out / "map.cmap", refined.site);
        return [this, folder, outcome = QString::fromStdString(session::describe(refined))] {
            emit openingAsked(folder);
            emit news(outcome);
        };
    });
}

void SurveyWork::measureWater() {
    job_.start(tr("Measuring"), [this, site = tools_.site(), box = tools_.box()](const auto& /*progress*/) {
        return [this, boxed = box.has_value(),
                figures = figuresOf(survey::Cavity(site.grid), box.value_or(survey::everywhere()))] {
            QStringList lines{boxed ? tr("In the box") : tr("In the whole map")};
            for (const auto& [name, value] :
                 widgets::SurveyPanel::rowsOf(figures, widgets::unitsOf(deck_.view->look()))) {
                lines += tr("%1: %2").arg(name, value);
            }
            tools_.show(lines.join('\n'));
        };
    });
}

void SurveyWork::showGaps() {
    const QColor colour = deck_.view->look().colourOf(render::Layer::Survey);
    job_.start(tr("Looking for gaps"), [this, colour, site = tools_.site()](const auto& /*progress*/) {
        const survey::Skin skin = skinOf(survey::Cavity(site.grid));
        render::Sketch marks{.dotSize = 2};
        for (const survey::Skin::Quad& quad : skin.quads) {
            if (quad.edge == survey::Cavity::Edge::Unseen) {
                marks.dot(skin.centreOf(quad), colour);
            }
        }
        return [this, marks] {
            tools_.show(marks.dots.empty() ? tr("No gap was found.")
                                           : tr("Dots mark where the known water ends and no wall was seen."),
                        marks);
        };
    });
}

void SurveyWork::draw(formats::View view) {
    const formats::ExportOptions options{.view = view, .cut = tools_.cut()};
    const auto site = view == formats::View::Cut ? [whole = tools_.site()] { return whole; } : shownSite();
    job_.start(tr("Drawing"), [this, options, site](const auto& /*progress*/) {
        return [this, options, site, drawing = formats::drawingOf(site(), options)] {
            const QString name = QString::fromUtf8(formats::kViewNames.at(static_cast<std::size_t>(options.view)));
            const auto saveAs = [this, options, site, name](const QString& suffix) {
                askToSave(window_, tr("Save the drawing"), tr("Drawings (*.%1)").arg(suffix), name + '.' + suffix,
                          [this, options, site](const QString& path) { save(path, site, options); });
            };
            ask(window_, tr("Drawing"), new widgets::DrawingView(drawing),
                {{tr("Save as DXF…"), [saveAs] { saveAs("dxf"); }}, {tr("Save as SVG…"), [saveAs] { saveAs("svg"); }}});
        };
    });
}

void SurveyWork::compareWith(const QString& path) {
    job_.start(tr("Comparing with %1").arg(path), [this, path, first = tools_.site()](const auto& /*progress*/) {
        const session::OpenedSite second = session::openSite(path.toStdString());
        return [this, first, second, comparison = compare(first, second.site)] {
            render::Sketch marks;
            for (std::size_t vertex = 0; vertex < comparison.walls.vertices.size(); ++vertex) {
                marks.dot(comparison.walls.vertices[vertex].position, QColor(comparison.colourOf(vertex)));
            }
            const widgets::Units units = widgets::unitsOf(deck_.view->look());
            tools_.show(
                tr("The other map was moved %1 and turned %2°. %3 % of its wall is within %4 of this one's.\n"
                   "Red: it has more rock. Blue: less. Dark: this map has no wall there.")
                    .arg(units.text(comparison.alignment.shift.norm(), 2),
                         widgets::fixedText(comparison.alignment.turn.degrees(), 1),
                         widgets::fixedText(100 * comparison.overlap, 0), units.roundText(comparison.tolerance)),
                marks, /*hidesWalls=*/true);
            inputs_.insert(inputs_.end(), second.inputs.begin(), second.inputs.end());
            merger_ = [first, second, alignment = comparison.alignment] {
                return merged(first, second.site, alignment);
            };
            Commands::allow({commands_.mergeMaps}, {});
        };
    });
}

void SurveyWork::askToExport() {
    QCheckBox* points = switchFor(tr("PLY as points"), tr("A .ply holds points, and not the mesh"));
    QCheckBox* places = switchFor(tr("CSV of the places"), tr("A .csv holds the named places, and not the track"));
    QCheckBox* utm = switchFor(tr("UTM coordinates"), tr("Points and meshes have eastings and northings"));
    utm->setEnabled(tools_.site().origin.has_value());
    auto* form = new QWidget;
    form->setLayout(
        widgets::columnOf({widgets::wrappedLabel(tr("The file's extension picks the format.")), points, places, utm}));
    const auto chooseFile = [this, points, places, utm] {
        const formats::ExportOptions options{points->isChecked(), places->isChecked(), utm->isChecked()};
        askToSave(window_, tr("Export the survey"), exportFilters(), "survey.ply",
                  [this, options, site = shownSite()](const QString& path) { save(path, site, options); });
    };
    ask(window_, tr("Export"), form, {{tr("Choose a file…"), chooseFile}});
}

void SurveyWork::save(const QString& path, const std::function<survey::Site()>& site,
                      const formats::ExportOptions& options) {
    job_.start(tr("Writing %1").arg(path), [this, path, site, options, inputs = inputs_](const auto& /*progress*/) {
        formats::exportSite(path.toStdString(), site(), options, inputs);
        return [this, path] { emit news(tr("Saved %1").arg(path)); };
    });
}

} // namespace cenote::console
