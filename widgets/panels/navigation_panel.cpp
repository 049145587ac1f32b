#include "widgets/panels/navigation_panel.h"

#include "widgets/panels/mode_choices.h"

namespace cenote::widgets {
namespace {

constexpr double kDefaultSpread = 2;

dive::Declaration spreadDeclaration() {
    return {
        "spread", QT_TRANSLATE_NOOP("Parameter", "Pose spread"),
        "m",      0,
        10'000,   QT_TRANSLATE_NOOP("Parameter", "How far off a position that you set by hand may be, as one sigma.")};
}

ParameterForm<dive::Settings>* settingsForm(NavigationPanel& panel, std::initializer_list<const char*> keys) {
    auto* form = new ParameterForm<dive::Settings>(false, [&panel](const dive::Declaration& setting, double value) {
        emit panel.settingEdited(std::string(setting.key), value);
    });
    for (const char* key : keys) {
        form->add(*dive::findParameter(dive::settingParameters(), key));
    }
    return form;
}

} // namespace

NavigationPanel::NavigationPanel(const Actions& actions)
    : mode_(new Segments(tr("Navigation mode"), modeChoices())),
      prior_(plainLabel({}, "muted")),
      spread_(new ParameterRow(spreadDeclaration(), kDefaultSpread, false)),
      budget_(new Segments(tr("Budget"),
                           {{tr("Count"), tr("A fixed number of particles")},
                            {tr("Time"), tr("As many particles as fit in the time for a ping")},
                            {tr("Adaptive"), tr("As many as the spread of the cloud needs (KLD sampling)")}})),
      limits_(settingsForm(*this, {"particles", "budget_ms", "memory_mb"})),
      meter_(new LoadMeter),
      method_(settingsForm(*this, {"method"})),
      mapped_(wrappedLabel({}, "muted")),
      heading_(headingLabel({})) {
    connect(mode_, &Segments::chosen, this, [this](int index) { emit settingEdited("mode", index); });
    connect(budget_, &Segments::chosen, this, [this](int index) { emit settingEdited("budget", index); });
    prior_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    spread_->hide();
    connect(actions.setPose, &QAction::toggled, spread_, &QWidget::setVisible);

    QBoxLayout* column = columnOf({mode_}, 5);
    QBoxLayout* priorRow = rowOf({prior_, textButton(actions.loadPrior)});
    priorRow->setStretch(0, 1);
    priorRow_->setLayout(priorRow);
    column->addWidget(priorRow_);
    QBoxLayout* poseRow = rowOf({});
    for (QAction* action : {actions.setPose, actions.searchMap}) {
        QToolButton* button = textButton(action);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        poseRow->addWidget(button);
    }
    column->addLayout(poseRow);
    column->addWidget(spread_);
    column->addLayout(rowOf({heading_, nullptr, iconButton(actions.settings)}));
    particlePart_->setLayout(columnOf({budget_, limits_, meter_}, 5));
    landmarkPart_->setLayout(columnOf({method_, mapped_}, 5));
    column->addLayout(columnOf({particlePart_, landmarkPart_, nullptr}));
    column->setContentsMargins(12, 4, 12, 4);
    auto* content = new QWidget;
    content->setLayout(column);
    setLayout(columnOf({scrolling(content)}));
    setMinimumWidth(286);
    present({}, {});
}

void NavigationPanel::present(const navigation::Snapshot& snapshot, const QString& prior) {
    const dive::Settings& settings = snapshot.settings;
    mode_->setCurrent(static_cast<int>(snapshot.estimate.mode));
    prior_->setText(prior.isEmpty() ? tr("No prior map")
                                    : fontMetrics().elidedText(prior, Qt::ElideMiddle, prior_->width()));
    budget_->setCurrent(static_cast<int>(settings.budget));
    limits_->setRowVisible("particles", settings.budget == dive::Budget::Count);
    limits_->setRowVisible("budget_ms", settings.budget != dive::Budget::Count);
    limits_->present(settings);
    meter_->present(snapshot.load);
    presentLandmarks(snapshot);
}

void NavigationPanel::presentLandmarks(const navigation::Snapshot& snapshot) {
    const bool maps = snapshot.mapsLandmarks();
    heading_->setText((maps ? tr("Landmarks") : tr("Particle budget")).toUpper());
    priorRow_->setVisible(!maps);
    particlePart_->setVisible(!maps);
    landmarkPart_->setVisible(maps);
    method_->present(snapshot.settings);

    const auto nameText = [](dive::Method method) { return QString::fromUtf8(nameOf(method)); };
    const auto mapped = std::ranges::count_if(snapshot.landmarks, [](const navigation::Landmark& landmark) {
        return landmark.kind != navigation::Landmark::Kind::Tentative;
    });
    QStringList lines{tr("Mapped by %1: %2").arg(nameText(snapshot.method)).arg(mapped)};
    if (snapshot.submaps.size() > 1) {
        lines.append(tr("In %1 submaps, which share some").arg(snapshot.submaps.size()));
    }
    lines.append(tr("Matched in the last look: %1 of %2")
                     .arg(std::ranges::count(snapshot.associations, true, &navigation::Association::matched))
                     .arg(snapshot.associations.size()));
    if (snapshot.settings.method != dive::Method::Auto && snapshot.settings.method != snapshot.method) {
        lines.append(tr("Run again to use %1.").arg(nameText(snapshot.settings.method)));
    }
    mapped_->setText(lines.join('\n'));
}

} // namespace cenote::widgets
