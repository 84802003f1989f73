two_element: 1
four_element: 0
block: 0
