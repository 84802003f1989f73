two_element: 0
four_element: 0
block: 1
