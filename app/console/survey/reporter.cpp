#include "app/console/survey/reporter.h"

#include "core/formats/atomic_file.h"
#include "core/survey/bathymetry.h"
#include "core/survey/sections.h"
#include "widgets/controls/lettering.h"
#include "widgets/panels/sensor_lamps.h"

namespace cenote::console {
namespace {

constexpr QSizeF kReportPicture(900, 520);

/// A drag that turns the view by a third of a turn.
constexpr QPointF kNextSide(343, 0);
constexpr int kReportPictures = 3;

} // namespace

Reporter::Reporter(Deck& deck, const session::Player& player, const SurveyTools& tools, SurveyWork& work)
    : deck_(deck), player_(player), tools_(tools), work_(work) {}

void Reporter::write(const QString& path, const QString& name, const std::vector<widgets::Entry>& entries) {
    path_ = path;
    site_ = tools_.site();
    shot_ = {deck_.view->content(), deck_.view->look(), {}, 2};
    report_ = {.title = name, .summary = {tr("Summary")}, .units = widgets::unitsOf(shot_.look)};
    if (const auto& frame = player_.frame()) {
        describeDive(*frame, entries);
    }
    shot_.look = {.surveyMarks = shot_.look.surveyMarks, .daylight = true, .metresPerUnit = shot_.look.metresPerUnit};
    for (const render::Layer layer :
         {render::Layer::Beams, render::Layer::Associations, render::Layer::Submaps, render::Layer::Particles,
          render::Layer::DeadReckoned, render::Layer::PreviousRun, render::Layer::Truth}) {
        shot_.look.show(layer, false);
    }
    camera_ = {};
    camera_.resize(kReportPicture);
    camera_.setFlatScene(shot_.content.slab);
    if (!renderer_) {
        renderer_ = std::make_unique<render::RenderThread>();
        connect(renderer_.get(), &render::RenderThread::drawn, this, &Reporter::takePicture);
        connect(renderer_.get(), &render::RenderThread::failed, this, [this](const QString& reason) {
            path_.clear();
            emit problem(reason);
        });
    }
    shot_.viewpoint = camera_.viewpoint();
    renderer_->draw(shot_);
}

void Reporter::describeDive(const session::Frame& frame, const std::vector<widgets::Entry>& entries) {
    const std::vector<navigation::Estimate> track = frame.snapshot.track.all();
    QStringList shares;
    for (const auto& [quality, words] : {std::pair(navigation::Quality::Good, tr("good for %1 % of the time")),
                                         std::pair(navigation::Quality::Uncertain, tr("uncertain for %1 %")),
                                         std::pair(navigation::Quality::Lost, tr("lost for %1 %"))}) {
        const auto count = static_cast<double>(std::ranges::count(track, quality, &navigation::Estimate::quality));
        shares += words.arg(widgets::shortText(100 * count / std::max(static_cast<double>(track.size()), 1.0), 1));
    }
    const double error = confidenceEllipse(frame.snapshot.estimate.covariance).major;
    report_.summary.rows = {{tr("Duration"), widgets::clockText(frame.secondsAt(frame.now))},
                            {tr("Position"), shares.join(", ")},
                            {tr("Uncertainty at the end"), tr("%1, at 95 %").arg(report_.units.errorText(error))}};
    describeSensors(frame);

    widgets::Report::Table events{tr("Events")};
    widgets::Report::Table marks{tr("Marks")};
    for (const widgets::Entry& entry : entries) {
        const QString until = entry.until ? tr(" to %1").arg(widgets::clockText(*entry.until)) : QString();
        (entry.kind == widgets::Entry::Kind::Mark ? marks : events)
            .rows.append({widgets::clockText(entry.time) + until, entry.text});
    }
    for (widgets::Report::Table& table : std::array{marks, events}) {
        table.rows += table.rows.isEmpty() ? decltype(table.rows){{tr("None"), {}}} : decltype(table.rows)();
        report_.tables += table;
    }
}

void Reporter::describeSensors(const session::Frame& frame) {
    const auto spellsOf = [&](session::Alarm alarm, std::optional<navigation::Sensor> sensor) {
        int count = 0;
        double seconds = 0;
        for (const session::Episode& episode : frame.log.episodes) {
            if (episode.alarm == alarm && (!sensor || episode.sensor.value_or(*sensor) == *sensor)) {
                ++count;
                seconds += toSeconds(episode.cleared.value_or(frame.now) - episode.raised);
            }
        }
        return count == 0 ? tr("never")
                          : tr("%n time(s), for %1 in all", nullptr, count).arg(widgets::clockText(seconds));
    };
    widgets::Report::Table table{tr("Sensor health")};
    for (std::size_t index = 0; index < navigation::kSensorCount; ++index) {
        const auto sensor = static_cast<navigation::Sensor>(index);
        if (frame.snapshot.healthOf(sensor) == navigation::Health::Absent) {
            continue;
        }
        QString health = tr("Silent: %1.").arg(spellsOf(session::Alarm::StaleSensor, sensor));
        if (sensor == navigation::Sensor::Dvl) {
            const navigation::Calibration& calibration = frame.snapshot.calibration;
            health += tr(" Without bottom lock: %1. Scale error %2 %, misalignment %3°.")
                          .arg(spellsOf(session::Alarm::BottomLock, std::nullopt),
                               widgets::fixedText(100 * calibration.scale, 1),
                               widgets::fixedText(calibration.alignment.degrees(), 1));
        }
        table.rows.append({widgets::SensorLamps::nameOf(sensor), health});
    }
    report_.tables += table;
}

void Reporter::takePicture() {
    if (!busy() || !renderer_->finished()) {
        return;
    }
    const render::Picture& picture = renderer_->picture();
    camera_.setOutline(picture.extent.outline);
    if (camera_.viewpoint() == shot_.viewpoint) {
        QImage image = picture.image.scaled((kReportPicture * shot_.pixelRatio).toSize());
        image.setDevicePixelRatio(shot_.pixelRatio);
        QPainter painter(&image);
        widgets::setInk(painter, shot_.look.colourOf(render::Layer::Truth), 15);
        painter.drawText(QPointF(14, kReportPicture.height() - 14),
                         tr("Looking towards %1. Pale is %2 deep, and dark %3.")
                             .arg(widgets::bearingText(shot_.viewpoint.heading),
                                  report_.units.roundText(picture.extent.depths.shallowest),
                                  report_.units.roundText(picture.extent.depths.deepest)));
        painter.end();
        report_.pictures += image;
        if (report_.pictures.size() == kReportPictures) {
            return finish();
        }
        camera_.turn(kNextSide);
        camera_.fit();
    }
    shot_.viewpoint = camera_.viewpoint();
    renderer_->draw(shot_);
}

void Reporter::finish() {
    const auto compose = [this, path = std::exchange(path_, {}), site = site_, begun = report_,
                          inputs = work_.inputs()](const auto& /*progress*/) {
        formats::refuseToReplace(path.toStdString(), inputs);
        widgets::Report report = begun;
        const survey::Cavity cavity(site.grid);
        report.summary.rows += widgets::SurveyPanel::rowsOf(figuresOf(cavity), report.units);
        report.summary.rows.append({tr("Cell size"), report.units.roundText(site.grid.resolution())});
        if (site.origin) {
            report.summary.rows.append(
                {tr("Origin"), QString::fromStdString(survey::describeOnEarth(*site.origin, {}))});
        }
        for (const auto& [time, pose] : site.track) {
            report.depths.append({toSeconds(time - site.track.front().time), pose.position.z()});
        }
        report.drawings = {drawPlan(cavity, site), drawProfile(cavity, site)};
        if (!soundingsOf(cavity).empty()) {
            report.drawings.push_back(drawContours(cavity));
        }
        if (const auto sections = crossSectionsOf(cavity, site); !sections.empty()) {
            report.drawings.push_back(drawCrossSections(sections));
        }
        widgets::Report::Table places{tr("Places")};
        for (const auto& [name, note, position] : site.places) {
            const QString where = widgets::SurveyPanel::describe({position}, site.origin, report.units);
            places.rows.append({QString::fromStdString(name), (QString::fromStdString(note) + '\n' + where).trimmed()});
        }
        if (!places.rows.isEmpty()) {
            report.tables.prepend(places);
        }
        formats::writeFile(path.toStdString(), widgets::reportPdf(report).toStdString());
        return [this, path] { emit written(path); };
    };
    work_.job().start(tr("Writing the report"), compose);
}

} // namespace cenote::console
