name: Field Notes
description: Short pieces on things made, read and found out.
