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

} // namespace

NavigationPanel::NavigationPanel(const Actions& actions)
    : mode_(new Segments(tr("Navigation mode"), modeChoices())),
      prior_(plainLabel({}, "muted")),
      spread_(new ParameterRow(spreadDeclaration(), kDefaultSpread, false)),
      budget_(new Segments(tr("Budget"),
                           {{tr("Count"), tr("A fixed number of particles")},
                            {tr("Time"), tr("As many particles as fit in the time for a ping")},
                            {tr("Adaptive"), tr("As many as the spread of the cloud needs (KLD sampling)")}})),
      limits_(new ParameterForm<dive::Settings>(false,
                                                [this](const dive::Declaration& setting, double value) {
                                                    emit settingEdited(std::string(setting.key), value);
                                                })),
      meter_(new LoadMeter) {
    connect(mode_, &Segments::chosen, this, [this](int index) { emit settingEdited("mode", index); });
    connect(budget_, &Segments::chosen, this, [this](int index) { emit settingEdited("budget", index); });
    for (const char* key : {"particles", "budget_ms", "memory_mb"}) {
        limits_->add(*dive::findParameter(dive::settingParameters(), key));
    }
    prior_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    spread_->hide();
    connect(actions.setPose, &QAction::toggled, spread_, &QWidget::setVisible);

    QBoxLayout* column = columnOf({mode_}, 5);
    QBoxLayout* priorRow = rowOf({prior_, textButton(actions.loadPrior)});
    priorRow->setStretch(0, 1);
    column->addLayout(priorRow);
    QBoxLayout* poseRow = rowOf({});
    for (QAction* action : {actions.setPose, actions.searchMap}) {
        QToolButton* button = textButton(action);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        poseRow->addWidget(button);
    }
    column->addLayout(poseRow);
    column->addWidget(spread_);
    column->addLayout(rowOf({headingLabel(tr("Particle budget")), nullptr, iconButton(actions.settings)}));
    column->addLayout(columnOf({budget_, limits_, meter_, nullptr}, 5));
    column->setContentsMargins(12, 4, 12, 4);
    auto* content = new QWidget;
    content->setLayout(column);
    setLayout(columnOf({scrolling(content)}));
    setMinimumWidth(286);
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
}

} // namespace cenote::widgets
