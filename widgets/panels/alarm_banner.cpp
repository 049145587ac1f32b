#include "widgets/panels/alarm_banner.h"

#include <QAction>
#include <QPushButton>

#include "widgets/controls/icons.h"
#include "widgets/controls/parts.h"

namespace cenote::widgets {

AlarmBanner::AlarmBanner(QAction* acknowledge) : text_(plainLabel({}, "strong")) {
    setRole(*this, "alarm");
    setAccessibleName(tr("Alarm"));
    auto* sign = new IconSign(themedIcon("caution", Tone::OnFill), 26);
    auto* button = new QPushButton(tr("Acknowledge (%1)").arg(acknowledge->shortcut().toString()));
    describe(*button, tr("Acknowledge"), tr("Silence these alarms"));
    connect(button, &QPushButton::clicked, acknowledge, &QAction::trigger);
    setLayout(rowOf({sign, text_, button}, 12));
    layout()->setContentsMargins(12, 8, 10, 8);
    hide();
}

void AlarmBanner::present(const QStringList& alarms) {
    text_->setText(alarms.join('\n'));
    setAccessibleDescription(text_->text());
    setVisible(!alarms.isEmpty());
}

} // namespace cenote::widgets
