#include "widgets/panels/plots_panel.h"

#include <QMenu>

#include "widgets/controls/parts.h"

namespace cenote::widgets {

PlotsPanel::PlotsPanel(std::vector<PlotView::Channel> channels)
    : plots_(new PlotView(std::move(channels))), chooser_(iconButton("plot", tr("Choose channels"))) {
    auto* menu = new QMenu(chooser_);
    for (std::size_t index = 0; index < plots_->channels().size(); ++index) {
        QAction* entry = menu->addAction(plots_->channels()[index].label);
        entry->setCheckable(true);
        connect(entry, &QAction::toggled, this, [this, index](bool shown) { plots_->setShown(index, shown); });
        entry->setChecked(plots_->channels()[index].shown);
    }
    chooser_->setText(tr("Channels"));
    chooser_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    chooser_->setMenu(menu);
    chooser_->setPopupMode(QToolButton::InstantPopup);
    setLayout(columnOf({scrolling(plots_)}));
    setMinimumWidth(280);
}

void PlotsPanel::replaceChannel(std::size_t old, std::size_t channel) {
    const QList<QAction*> entries = chooser_->menu()->actions();
    entries.at(static_cast<qsizetype>(old))->setChecked(false);
    entries.at(static_cast<qsizetype>(channel))->setChecked(true);
}

} // namespace cenote::widgets
