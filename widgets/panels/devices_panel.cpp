#include "widgets/panels/devices_panel.h"

namespace cenote::widgets {
namespace {

std::span<const dive::Parameter<dive::SonarSetup>> sonarSetupParameters() {
    using dive::SonarSetup;
    static const std::vector<dive::Parameter<SonarSetup>> parameters{
        {&SonarSetup::range,
         {"range", QT_TRANSLATE_NOOP("Parameter", "Range"), "m", 1, 300,
          QT_TRANSLATE_NOOP("Parameter", "How far the sonar listens; a shorter range sweeps faster.")}},
        {&SonarSetup::sector,
         {"sector", QT_TRANSLATE_NOOP("Parameter", "Sector"), "deg", 10, 360,
          QT_TRANSLATE_NOOP("Parameter", "How wide the sonar sweeps, about its forward axis.")}},
        {&SonarSetup::gain,
         {"gain", QT_TRANSLATE_NOOP("Parameter", "Gain"), "", 0, 1,
          QT_TRANSLATE_NOOP("Parameter", "From 0, the sonar's least, to 1, its most.")}}};
    return parameters;
}

} // namespace

StateCard::StateCard()
    : sign_(new IconSign({}, 16)),
      name_(plainLabel()),
      aside_(plainLabel({}, "help")),
      figures_(plainLabel({}, "help")),
      trouble_(wrappedLabel({}, "error")) {
    name_->setFont(fontOf(13, QFont::DemiBold));
    aside_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    for (QLabel* label : {aside_, figures_, trouble_}) {
        QSizePolicy policy = label->sizePolicy();
        policy.setHorizontalPolicy(QSizePolicy::Ignored);
        label->setSizePolicy(policy);
    }
    QBoxLayout* title = rowOf({sign_, name_, aside_});
    title->setStretchFactor(aside_, 1);
    QBoxLayout* details = columnOf({figures_, trouble_}, 1);
    details->setContentsMargins(22, 0, 0, 0);
    QBoxLayout* column = columnOf({}, 1);
    column->addLayout(title);
    column->addLayout(details);
    setLayout(column);
}

void StateCard::present(const State& state) {
    if (state.tone != shown_.tone) {
        const QMap<Tone, QString> icons{{Tone::Good, "good"}, {Tone::Caution, "caution"}, {Tone::Danger, "fault"}};
        sign_->setIcon(themedIcon(icons.value(state.tone, "clock"), state.tone));
    }
    if (state.name != shown_.name || state.help != shown_.help) {
        describe(*this, state.name, state.help);
    }
    name_->setText(state.name);
    aside_->setText(state.aside);
    figures_->setText(state.figures);
    figures_->setVisible(!state.figures.isEmpty());
    trouble_->setText(state.trouble);
    trouble_->setVisible(!state.trouble.isEmpty());
    shown_ = state;
}

DevicesPanel::DevicesPanel(QAction* zeroDepth)
    : cardColumn_(columnOf({}, 9)),
      sonarHeading_(headingLabel(tr("Scanning sonar"))),
      sonarForm_(new ParameterForm<dive::SonarSetup>(false, [this](const auto& parameter, double value) {
          parameter.set(wanted_, value);
          emit sonarEdited(wanted_);
      })) {
    sonarForm_->addAll(sonarSetupParameters());
    QBoxLayout* column = columnOf({sonarHeading_, sonarForm_, textButton(zeroDepth), nullptr}, 6);
    column->insertLayout(0, cardColumn_);
    column->insertSpacing(1, 6);
    column->setContentsMargins(12, 4, 12, 4);
    auto* content = new QWidget;
    content->setLayout(column);
    setLayout(columnOf({scrolling(content)}));
    setMinimumWidth(256);
}

void DevicesPanel::present(const std::vector<StateCard::State>& states, const std::optional<dive::SonarSetup>& sonar) {
    for (; cards_.size() > states.size(); cards_.pop_back()) {
        delete cards_.back();
    }
    while (cards_.size() < states.size()) {
        cardColumn_->addWidget(cards_.emplace_back(new StateCard));
    }
    for (std::size_t index = 0; index < states.size(); ++index) {
        cards_[index]->present(states[index]);
    }
    sonarHeading_->setVisible(sonar.has_value());
    sonarForm_->setVisible(sonar.has_value());
    if (const dive::SonarSetup now = sonar.value_or(dive::SonarSetup()); std::exchange(reported_, now) != now) {
        wanted_ = now;
    }
    sonarForm_->present(wanted_);
}

} // namespace cenote::widgets
