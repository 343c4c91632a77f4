"""Gives Python the labels of labels.pxd."""


def entity_labels(int entity_type, int length):
    """The label of each token of an entity."""
    return [label_of(entity_type, position_in(0, length, i)) for i in range(length)]
