#include "widgets/controls/segments.h"

#include "widgets/controls/parts.h"

namespace cenote::widgets {

Segments::Segments(const QString& name, const std::vector<Choice>& choices) {
    setRole(*this, "segments");
    setAccessibleName(name);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    setLayout(rowOf({}, 0));
    layout()->setContentsMargins(2, 2, 2, 2);
    for (const Choice& choice : choices) {
        auto* button = new QToolButton;
        button->setText(choice.label);
        button->setCheckable(true);
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
        describe(*button, tr("%1: %2").arg(name, choice.label), choice.help);
        connect(button, &QToolButton::clicked, this, [this, index = static_cast<int>(buttons_.size())] {
            setCurrent(current_);
            emit chosen(index);
        });
        layout()->addWidget(button);
        buttons_.push_back(button);
    }
    setCurrent(0);
}

void Segments::setCurrent(int index) {
    current_ = index;
    for (QToolButton* button : buttons_) {
        button->setChecked(button == buttons_.at(index));
    }
}

} // namespace cenote::widgets
